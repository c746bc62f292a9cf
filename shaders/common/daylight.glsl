// How bright a matte surface is under a fixed sun and sky, from 0.25 to 1.
float daylight(vec3 normal) {
    vec3 n = normalize(normal), toSun = vec3(0.36, 0.8, 0.48);
    return 0.4 + 0.15 * n.y + 0.48 * max(dot(n, toSun), 0.0);
}
