#version 330 core
// Whatever is bound on the unit that `image` names.

in vec2 uv;

uniform sampler2D image;

out vec4 FragColor;

void main() {
    FragColor = texture(image, uv);
}
