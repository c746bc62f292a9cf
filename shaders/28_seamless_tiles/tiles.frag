#version 330 core

in vec2 uv;

uniform sampler2D tile;
// The texture coordinates at the pane's bottom left and top right, the same in s and t.
uniform vec2 span;
uniform float edgeOpacity;

out vec4 FragColor;

void main() {
    vec2 st = span.x + uv * (span.y - span.x);
    vec2 toEdge = abs(st - round(st)) / (span.y - span.x);
    float onEdge = 1.0 - smoothstep(0.002, 0.005, min(toEdge.s, toEdge.t));
    FragColor = vec4(mix(texture(tile, st).rgb, vec3(1.0, 0.9, 0.0), edgeOpacity * onEdge), 1.0);
}
