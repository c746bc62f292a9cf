// A direction in the world, as its parts along a surface's tangent, bitangent and normal. It has length 1.
vec3 toTangentSpace(vec3 direction, vec3 normal, vec4 tangent) {
    vec3 n = normalize(normal), t = normalize(tangent.xyz);
    return normalize(direction * mat3(t, tangent.w * cross(n, t), n));
}
