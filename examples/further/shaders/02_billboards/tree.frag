#version 330 core
// Cuts the tree out of its square, and tints it.

in vec2 uv;
flat in vec3 tint;

uniform sampler2D tree;

out vec4 FragColor;

void main() {
    vec4 texel = texture(tree, uv);

    // A discarded fragment writes no depth, so the trees behind it still show.
    if (texel.a < 0.5) {
        discard;
    }

    // Only the leaves take the tint. They have more green than red, and the bark has less.
    float leafiness = smoothstep(0.0, 0.06, texel.g - texel.r);
    FragColor = vec4(mix(texel.rgb, texel.rgb * tint, leafiness), 1.0);
}
