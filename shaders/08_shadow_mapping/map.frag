#version 330 core
// The depth map in greys, with its contrast raised.

in vec2 uv;

uniform sampler2D depths;

out vec4 FragColor;

void main() {
    FragColor = vec4(vec3(0.5 + 2.6 * (texture(depths, uv).r - 0.5)), 1.0);
}
