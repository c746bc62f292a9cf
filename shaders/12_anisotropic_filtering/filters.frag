#version 330 core
// Five ways to find the mean of a pixel's footprint in a texture of 256×256.

in vec2 uv;

uniform sampler2D image;
uniform sampler2D ripmap;
uniform sampler2D sums;
uniform vec4 mean;
uniform int taps;
uniform int method;
const int TRUTH = 0, TRILINEAR = 1, RIPMAP = 2, SUMMED_AREA = 3, TAPS = 4, DRIVER = 5;
const int SIDE = 256, LAST_LEVEL = 8;

out vec4 FragColor;

// The middle of the n-th of `count` equal parts of -0.5 to 0.5.
float place(int n, int count) {
    return (n + 0.5) / count - 0.5;
}

// The four entries round a point, in the part of a table that starts at `corner` and repeats after `size`.
vec4 bilinear(sampler2D table, ivec2 corner, ivec2 size, vec2 point) {
    vec4 sum = vec4(0.0);
    for (int n = 0; n < 4; n++) {
        vec2 entry = floor(point) + vec2(n & 1, n >> 1), weight = 1.0 - abs(entry - point);
        sum += weight.x * weight.y * texelFetch(table, corner + ivec2(mod(entry + 0.5, size)), 0);
    }
    return sum;
}

vec4 truth(vec2 dx, vec2 dy) {
    vec4 sum = vec4(0.0);
    for (int n = 0; n < 64; n++) {
        sum += textureLod(image, uv + dx * place(n & 3, 4) + dy * place(n >> 2, 16), 0.0);
    }
    return sum / 64.0;
}

// s and t each have their own λ, so there are four nearest levels.
vec4 fromRipmap(vec2 box) {
    vec2 lambda = log2(box);
    vec4 sum = vec4(0.0);
    for (int n = 0; n < 4; n++) {
        vec2 level = floor(lambda) + vec2(n & 1, n >> 1), weight = 1.0 - abs(level - lambda);
        ivec2 size = ivec2(SIDE) >> min(ivec2(level), LAST_LEVEL);
        sum += weight.x * weight.y * bilinear(ripmap, 2 * (SIDE - size), size, uv * size - 0.5);
    }
    return sum;
}

// The sum of all that is left of x and below y. The table holds each texel less the mean.
vec4 sumTo(float x, float y) {
    return bilinear(sums, ivec2(0), textureSize(sums, 0), vec2(x, y));
}

vec4 fromSums(vec2 box) {
    vec2 low = mod(uv * SIDE - box / 2.0, SIDE), high = low + box;
    // Exercise: Find the sum of the box from `low` to `high` with four calls of sumTo.
    // Stand-in: vec4 sum = vec4(0.0);
    vec4 sum = sumTo(high.x, high.y) - sumTo(low.x, high.y) - sumTo(high.x, low.y) + sumTo(low.x, low.y);
    // End of exercise.
    return sum / (box.x * box.y) + mean;
}

vec4 alongLongerSide(vec2 dx, vec2 dy) {
    vec2 longer = length(dx) > length(dy) ? dx : dy;
    float level = log2(SIDE * max(length(longer) / taps, min(length(dx), length(dy))));
    vec4 sum = vec4(0.0);
    for (int n = 0; n < taps; n++) {
        sum += textureLod(image, uv + longer * place(n, taps), level);
    }
    return sum / taps;
}

void main() {
    vec2 dx = dFdx(uv), dy = dFdy(uv);
    // The upright box that stands in for the footprint, in texels.
    vec2 box = clamp(sqrt(dx * dx + dy * dy) * SIDE, 1.0, SIDE);

    if (method == TRUTH) FragColor = truth(dx, dy);
    else if (method == RIPMAP) FragColor = fromRipmap(box);
    else if (method == SUMMED_AREA) FragColor = fromSums(box);
    else if (method == TAPS) FragColor = alongLongerSide(dx, dy);
    else FragColor = texture(image, uv);
}
