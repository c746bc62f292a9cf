#version 330 core

in vec3 normal;
in vec2 uv;

uniform sampler2D image;
uniform float repeats;

out vec4 FragColor;

void main() {
    float light = 0.75 + 0.25 * dot(normalize(normal), vec3(0.0, 0.8, 0.6));
    // Exercise: Look the image up so that it fits `repeats` times along each side.
    // Stand-in: vec3 texel = vec3(uv, 0.0);
    vec3 texel = texture(image, uv * repeats).rgb;
    // End of exercise.
    FragColor = vec4(texel * light, 1.0);
}
