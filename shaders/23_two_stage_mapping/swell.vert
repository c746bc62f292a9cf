#version 330 core
#include "stages.glsl"

layout (location = 0) in vec3 aPosition;
layout (location = 1) in vec3 aNormal;

uniform mat4 toClip;
uniform float swell;

// The object's own point and normal, however far it has swollen.
out vec3 position;
out vec3 normal;

void main() {
    position = aPosition;
    normal = aNormal;
    gl_Position = toClip * vec4(mix(aPosition, reach(aPosition, aNormal), swell), 1.0);
}
