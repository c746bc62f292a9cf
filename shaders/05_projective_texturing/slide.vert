#version 330 core
// As mesh.vert, and it also finds each vertex's place on the slide.

layout (location = 0) in vec3 aPosition;
layout (location = 1) in vec3 aNormal;
layout (location = 2) in vec2 aTexCoord;
layout (location = 4) in vec4 aColor;

uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;
// The rows of these two are the planes that glTexGen took for s, t, r and q.
uniform mat4 objectToSlide;
uniform mat4 eyeToSlide;
uniform bool objectLinear;

out vec3 position;
out vec3 normal;
out vec2 uv;
out vec4 color;
out vec4 slideCoord;
out vec2 dividedEarly;

void main() {
    vec4 inObject = vec4(aPosition, 1.0), inWorld = model * inObject, inEye = view * inWorld;
    gl_Position = projection * inEye;
    position = inWorld.xyz;
    normal = transpose(inverse(mat3(model))) * aNormal;
    uv = aTexCoord;
    color = aColor;

    slideCoord = objectLinear ? objectToSlide * inObject : eyeToSlide * inEye;
    dividedEarly = slideCoord.st / slideCoord.q;
}
