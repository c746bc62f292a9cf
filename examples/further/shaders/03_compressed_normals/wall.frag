#version 330 core
// A matte wall, with a normal map of three channels or of two.

in vec3 normal;
in vec2 uv;
in vec4 tangent;

uniform sampler2D colorMap;
uniform sampler2D normalMap;
uniform bool rebuildZ;
uniform bool showNormals;
uniform vec3 toLight;

out vec4 FragColor;

const float AMBIENT = 0.25;
const float DIRECT = 1.5;

void main() {
    // The map holds each of a normal's parts, from -1 to 1, as a colour from 0 to 1.
    vec3 bump = texture(normalMap, uv).rgb * 2.0 - 1.0;
    if (rebuildZ) {
        // Compression can make x and y a little too long, and `max` keeps the root real.
        bump.z = sqrt(max(1.0 - dot(bump.xy, bump.xy), 0.0));
    }

    // The map's x, y and z run along the wall's tangent, bitangent and normal.
    vec3 bitangent = cross(normal, tangent.xyz) * tangent.w;
    mat3 toWorld = mat3(tangent.xyz, bitangent, normal);
    vec3 bumpedNormal = normalize(toWorld * bump);
    if (showNormals) {
        FragColor = vec4(bumpedNormal * 0.5 + 0.5, 1.0);
        return;
    }

    float light = AMBIENT + DIRECT * max(dot(bumpedNormal, toLight), 0.0);
    vec3 color = texture(colorMap, uv).rgb;
    FragColor = vec4(color * light, 1.0);
}
