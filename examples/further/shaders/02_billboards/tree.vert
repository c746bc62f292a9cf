#version 330 core
// Stands a square on the ground, and turns it to face the camera.

// One value a vertex.
layout (location = 0) in vec2 aCorner;

// One value a tree.
layout (location = 1) in vec3 aFoot;
layout (location = 2) in float aSize;
layout (location = 3) in int aFoliage;

uniform mat4 viewProjection;
uniform vec3 cameraRight;
uniform vec3 tints[4];

out vec2 uv;
flat out vec3 tint;

void main() {
    // The square's width follows the camera. Its height does not, so the trunk stays upright.
    vec3 across = cameraRight * (aCorner.x - 0.5);
    vec3 up = vec3(0.0, aCorner.y, 0.0);
    vec3 world = aFoot + (across + up) * aSize;
    gl_Position = viewProjection * vec4(world, 1.0);

    uv = aCorner;
    tint = tints[aFoliage];
}
