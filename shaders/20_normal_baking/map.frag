#version 330 core
// A map as it is stored.

in vec2 uv;

uniform sampler2D map;

out vec4 FragColor;

void main() {
    FragColor = texture(map, uv);
}
