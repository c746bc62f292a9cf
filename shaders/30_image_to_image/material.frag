#version 330 core
// A material under a distant light. The network has finished before this runs.

in vec3 normal;
in vec2 uv;
in vec4 tangent;

uniform sampler2D colors;
// Made from the network's heights, as in lesson 06.
uniform sampler2D normals;
uniform bool isLit;

out vec4 FragColor;

const vec3 TO_LIGHT = normalize(vec3(-0.35, 0.6, 0.72));

#include "normal_map.glsl"

void main() {
    vec3 color = texture(colors, uv).rgb;
    vec3 n = mappedNormal(texture(normals, uv).rgb, normal, tangent);
    if (isLit) color *= 0.42 + 0.8 * max(dot(n, TO_LIGHT), 0.0);
    FragColor = vec4(color, 1.0);
}
