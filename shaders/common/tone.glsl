// Unbounded light brought below 1 along an S-curve, as film does it: Narkowicz's fit of the ACES curve.
vec3 filmic(vec3 light) {
    vec3 x = 0.6 * light;
    return x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
}

// Light as a screen wants it: clipped to 0..1 and sRGB-encoded.
vec3 toScreen(vec3 light) {
    vec3 c = clamp(light, 0.0, 1.0);
    return mix(12.92 * c, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}
