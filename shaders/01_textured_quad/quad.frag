#version 330 core

in vec3 ourColor;  // Not used yet: lesson 02 multiplies by it.
in vec2 TexCoord;

uniform sampler2D ourTexture;

out vec4 FragColor;

void main() {
    FragColor = texture(ourTexture, TexCoord);
}
