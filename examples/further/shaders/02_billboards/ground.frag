#version 330 core
// Grass, with no lighting.

in vec2 uv;

uniform sampler2D grass;

out vec4 FragColor;

void main() {
    FragColor = texture(grass, uv);
}
