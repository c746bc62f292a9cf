#version 330 core
// A texture as it is, or under a distant light. The network has finished before this runs.

in vec3 normal;
in vec2 uv;

uniform sampler2D image;
uniform bool isLit;

out vec4 FragColor;

const vec3 TO_LIGHT = normalize(vec3(-0.4, 0.7, 0.6));

void main() {
    vec3 color = texture(image, uv).rgb;
    if (isLit) color *= 0.4 + 0.7 * max(dot(normalize(normal), TO_LIGHT), 0.0);
    FragColor = vec4(color, 1.0);
}
