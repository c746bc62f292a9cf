#version 330 core

layout (location = 0) in vec3 aPosition;
layout (location = 2) in vec2 aTexCoord;

uniform mat3 textureMatrix;

out vec2 st;
out float height;

void main() {
    gl_Position = vec4(aPosition, 1.0);
    height = aTexCoord.t;

    // Exercise: Put the texture coordinate through the matrix. It is a point, so it must be moved
    // as well as scaled and turned.
    // Stand-in: st = mat2(textureMatrix) * aTexCoord;
    st = (textureMatrix * vec3(aTexCoord, 1.0)).st;
    // End of exercise.
}
