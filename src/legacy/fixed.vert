#version 330 core
// The vertices arrive transformed and lit.
layout(location = 0) in vec4 aPosition;
layout(location = 1) in vec4 aColor;
layout(location = 2) in vec4 aSecondaryColor;
layout(location = 3) in vec4 aTexCoord0;
layout(location = 4) in vec4 aTexCoord1;
layout(location = 5) in vec4 aTexCoord2;
layout(location = 6) in vec4 aTexCoord3;

out vec4 primary;
out vec3 secondary;
out vec4 texCoords[4];

void main() {
    gl_Position = aPosition;
    primary = aColor;
    secondary = aSecondaryColor.rgb;
    texCoords = vec4[](aTexCoord0, aTexCoord1, aTexCoord2, aTexCoord3);
}
