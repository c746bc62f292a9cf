#version 330 core

in vec2 uv;

uniform sampler2D image;
uniform bool asBrightness;

out vec4 FragColor;

void main() {
    vec3 color = texture(image, uv).rgb;
    // The transfer matches the target by this alone.
    float brightness = dot(color, vec3(0.299, 0.587, 0.114));
    FragColor = vec4(asBrightness ? vec3(brightness) : color, 1.0);
}
