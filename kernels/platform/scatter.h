// The plain scatter, which the GPUs use: adds four values, rounded towards zero, to four words in a row.
DEVICE void scatterWord(IntField sums, int word, float value) {
    if (int(value) != 0) addAtomically(sums, word, int(value));
}

DEVICE void scatter(IntField sums, int word, vec4 value) {
    scatterWord(sums, word, value.x);
    scatterWord(sums, word + 1, value.y);
    scatterWord(sums, word + 2, value.z);
    scatterWord(sums, word + 3, value.w);
}
