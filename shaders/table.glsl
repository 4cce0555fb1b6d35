// A table is a long list in a texture, row after row.

ivec2 place_in_table(int index) {
    return ivec2(index & ((1 << TABLE_WIDTH_BITS) - 1), index >> TABLE_WIDTH_BITS);
}
