#version 330 core
// The sun's pass needs no colour, and GL writes the depth by itself.

void main() {}
