#version 330 core
// Puts a mesh in the world and in front of the camera. `Gl::set_camera` sets the three matrices.

layout (location = 0) in vec3 aPosition;
layout (location = 1) in vec3 aNormal;
layout (location = 2) in vec2 aTexCoord;
layout (location = 3) in vec4 aTangent;
layout (location = 4) in vec4 aColor;

uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;

// All in world space.
out vec3 position;
out vec3 normal;
out vec2 uv;
out vec4 tangent;
out vec4 color;

void main() {
    vec4 world = model * vec4(aPosition, 1.0);
    gl_Position = projection * view * world;
    position = world.xyz;
    normal = transpose(inverse(mat3(model))) * aNormal;
    uv = aTexCoord;
    tangent = vec4(mat3(model) * aTangent.xyz, aTangent.w);
    color = aColor;
}
