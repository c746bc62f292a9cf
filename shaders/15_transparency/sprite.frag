#version 330 core

in vec2 uv;

uniform sampler2D image;
uniform float threshold;
uniform bool showOpacity;

out vec4 FragColor;

void main() {
    vec4 texel = texture(image, uv);

    // Exercise: Write the alpha test. A fragment whose opacity is under the threshold must leave
    // neither a colour nor a depth.
    // Stand-in: if (threshold < 0.0) discard;
    if (texel.a < threshold) discard;
    // End of exercise.

    FragColor = showOpacity ? vec4(texel.a) : texel;
}
