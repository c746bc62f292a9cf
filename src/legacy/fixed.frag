#version 330 core
// The fixed-function texture units: each looks a texel up and combines it with the colour so far.

// GL's codes.
const int REPLACE = 0x1E01, MODULATE = 0x2100, DECAL = 0x2101, BLEND = 0x0BE2, ADD = 0x0104, COMBINE = 0x8570;
const int ADD_SIGNED = 0x8574, INTERPOLATE = 0x8575, SUBTRACT = 0x84E7, DOT3_RGBA = 0x86AF;
const int TEXTURE = 0x1702, TEXTURE0 = 0x84C0, CONSTANT = 0x8576, PRIMARY_COLOR = 0x8577, PREVIOUS = 0x8578;
const int SRC_COLOR = 0x0300, ONE_MINUS_SRC_COLOR = 0x0301, SRC_ALPHA = 0x0302;
const int ALPHA = 0x1906, RGB = 0x1907, LUMINANCE = 0x1909, INTENSITY = 0x8049;

struct Combiner {
    int function;
    ivec3 sources;
    ivec3 operands;
    float scale;
};

struct Unit {
    int format;   // the texture's base format
    vec3 clampTo; // for each axis, the highest coordinate under GL_CLAMP, or 0 under another mode
    int mode;
    vec4 color;
    Combiner rgb;
    Combiner alpha;
};

uniform Unit units[4];
uniform float alphaReference;
#include "samplers"

in vec4 primary;
in vec3 secondary;
in vec4 texCoords[4];
out vec4 FragColor;

vec4 texels[4];

// GL_CLAMP clamps the coordinate, and the sampler then filters with the border.
vec3 clamped(vec4 p, vec3 top) {
    return mix(p.stp / p.q, clamp(p.stp / p.q, vec3(0), top), greaterThan(top, vec3(0)));
}

// The level comes from the coordinate before it is clamped.
#define LOOK_UP(map, p, top, axes) (top == vec3(0) ? texture(map, p.axes / p.q) : textureGrad(map, clamped(p, top).axes, dFdx(p.axes / p.q), dFdy(p.axes / p.q)))
#define LOOK_UP_1D(map, p, top) LOOK_UP(map, p, top, s)
#define LOOK_UP_2D(map, p, top) LOOK_UP(map, p, top, st)
#define LOOK_UP_3D(map, p, top) LOOK_UP(map, p, top, stp)
#define LOOK_UP_Cube(map, p, top) texture(map, p.stp)

// The five classic modes, for the colour so far p, the texel s and the environment's colour c.
vec4 classic(Unit unit, vec4 p, vec4 s) {
    vec4 c = unit.color;
    vec4 result;
    if (unit.mode == REPLACE) result = s;
    else if (unit.mode == MODULATE) result = p * s;
    else if (unit.mode == DECAL) result = vec4(mix(p.rgb, s.rgb, s.a), p.a);
    else if (unit.mode == BLEND) result = mix(p, c, s);
    else result = p + s;

    // Only an intensity is blended into alpha or added to it. What a texture lacks, it leaves alone.
    if ((unit.mode == BLEND || unit.mode == ADD) && unit.format != INTENSITY) result.a = p.a * s.a;
    if (unit.format == ALPHA) result.rgb = p.rgb;
    if (unit.format == RGB || unit.format == LUMINANCE) result.a = p.a;
    return result;
}

// One of COMBINE's three arguments.
vec4 argument(int source, int operand, vec4 constant, vec4 previous, vec4 texel) {
    vec4 value = source == TEXTURE ? texel
        : source == CONSTANT ? constant
        : source == PRIMARY_COLOR ? primary
        : source == PREVIOUS ? previous
        : texels[clamp(source - TEXTURE0, 0, 3)];
    if (operand == SRC_COLOR) return value;
    if (operand == ONE_MINUS_SRC_COLOR) return 1.0 - value;
    return vec4(operand == SRC_ALPHA ? value.a : 1.0 - value.a);
}

vec4 combine(Combiner how, vec4 constant, vec4 previous, vec4 texel) {
    vec4 a = argument(how.sources[0], how.operands[0], constant, previous, texel);
    vec4 b = argument(how.sources[1], how.operands[1], constant, previous, texel);
    vec4 c = argument(how.sources[2], how.operands[2], constant, previous, texel);
    vec4 result = how.function == REPLACE ? a
        : how.function == MODULATE ? a * b
        : how.function == ADD ? a + b
        : how.function == ADD_SIGNED ? a + b - 0.5
        : how.function == INTERPOLATE ? mix(b, a, c)
        : how.function == SUBTRACT ? a - b
        : vec4(4.0 * dot(a.rgb - 0.5, b.rgb - 0.5));
    return result * how.scale;
}

vec4 environment(Unit unit, vec4 previous, vec4 texel) {
    if (unit.mode != COMBINE) return classic(unit, previous, texel);
    vec4 color = combine(unit.rgb, unit.color, previous, texel);
    if (unit.rgb.function == DOT3_RGBA) return color;
    return vec4(color.rgb, combine(unit.alpha, unit.color, previous, texel).a);
}

// A unit that is on: it changes the colour so far.
#define APPLY(n) FragColor = clamp(environment(units[n], FragColor, texels[n]), 0.0, 1.0)

// The alpha test compares alphas as the picture would store them.
float asByte(float alpha) {
    return floor(alpha * 255.0 + 0.5);
}

void main() {
    texels = vec4[](vec4(0), vec4(0), vec4(0), vec4(0));
    FragColor = primary;
    // For each unit that is on, `texels[n] = LOOK_UP_…`. Then `APPLY(n)` for each, and the alpha test.
#include "units"
    FragColor.rgb += secondary;
}
