// A colour for a mip level, or for a λ between two: 0 is red, 2 green and 4 blue.
vec4 levelColor(float level) {
    return vec4(0.55 + 0.45 * cos(1.1 * level - vec3(0.0, 2.1, 4.2)), 1.0);
}
