#version 330 core

in vec2 uv;

uniform sampler2D image;
uniform sampler2D seams;
uniform vec2 repeats;
uniform float seamOpacity;
// A yellow frame: its middle in xy and half its size in zw, in pixels of the picture.
uniform vec4 frame;

out vec4 FragColor;

void main() {
    vec3 color = texture(image, uv * repeats).rgb;
    color = mix(color, vec3(0.0, 1.0, 1.0), seamOpacity * texture(seams, uv).r);
    vec2 outside = abs(gl_FragCoord.xy - frame.xy) - frame.zw;
    float onFrame = clamp(2.0 - abs(max(outside.x, outside.y)), 0.0, 1.0);
    FragColor = vec4(mix(color, vec3(1.0, 0.9, 0.0), onFrame), 1.0);
}
