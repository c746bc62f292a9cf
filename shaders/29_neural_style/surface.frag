#version 330 core

in vec3 normal;
in vec2 uv;

uniform sampler2D image;
// How many times the image fits along s and t.
uniform vec2 repeats;
// 1 on the object, and 0 on a flat picture.
uniform float lighting;

out vec4 FragColor;

const vec3 TO_LIGHT = vec3(0.36, 0.8, 0.48);

void main() {
    vec3 texel = texture(image, uv * repeats).rgb;
    float facing = dot(normalize(normal), TO_LIGHT);
    float light = 1.0 + lighting * (0.4 * facing - 0.3);
    FragColor = vec4(texel * light, 1.0);
}
