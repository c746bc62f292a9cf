#version 330 core
// The mirror's glass. Blending uses the alpha to mix it with the reflection.

uniform vec4 glassColor;

out vec4 FragColor;

void main() {
    FragColor = glassColor;
}
