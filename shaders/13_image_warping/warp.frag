#version 330 core
// Each function takes a point of the result, from -1 to 1, to the point of the source that it shows.

in vec2 uv;

uniform sampler2D image;
uniform float angle;
uniform float zoom;
uniform int warp;
const int NONE = 0, SPHERE = 1, CYLINDER = 2, SWIRL = 3;

out vec4 FragColor;

// A point seen at distance r on a round surface lies at the arc asin(r sin α) along it.
// This is that arc as a fraction of α, over r.
float unbend(float r) {
    if (r == 0.0 || r >= 1.0 || angle == 0.0) {
        return 1.0;
    }
    // Many GPUs have a rough asin, and a good atan.
    float sine = r * sin(angle);
    return atan(sine, sqrt(1.0 - sine * sine)) / angle / r;
}

vec2 sphere(vec2 p) {
    return p * unbend(length(p));
}

vec2 cylinder(vec2 p) {
    // Exercise [warp=cylinder]: Bend like the sphere, but round an upright axis.
    // Stand-in: return p;
    return vec2(p.x * unbend(abs(p.x)), p.y);
    // End of exercise.
}

vec2 swirl(vec2 p) {
    // Exercise [warp=swirl]: The swirl turns a point at radius r < 1 counter-clockwise by
    // angle * (1 - r)^2, and leaves the rest alone. Undo that.
    // Stand-in: return p;
    float inside = max(1.0 - length(p), 0.0);
    float turn = -angle * inside * inside;
    return mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * p;
    // End of exercise.
}

void main() {
    // The zoom came last, so it is undone first.
    vec2 p = (2.0 * uv - 1.0) / zoom;
    vec2 source = warp == SPHERE ? sphere(p) : warp == CYLINDER ? cylinder(p) : warp == SWIRL ? swirl(p) : p;
    // The lookup takes the derivatives of the warped point, so it filters most where the warp squeezes most.
    FragColor = texture(image, 0.5 * source + 0.5);
}
