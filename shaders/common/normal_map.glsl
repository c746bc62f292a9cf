// The unit normal that a texel of a GL normal map gives a surface. Lesson 06 explains it.
vec3 mappedNormal(vec3 texel, vec3 normal, vec4 tangent) {
    mat3 frame = mat3(tangent.xyz, tangent.w * cross(normal, tangent.xyz), normal);
    return normalize(frame * (2.0 * texel - 1.0));
}
