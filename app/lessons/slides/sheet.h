#pragma once

#include "draw/drawing.h"
#include "viewing/factors.h"

namespace frusta {

/// Words, tables and matrices that flow to fit a space, at the largest size that they can.
class Sheet {
public:
    struct Cell {
        std::string text;
        Colour colour; ///< a transparent one only keeps its room
        Colour plate{0};
    };
    using Rows = std::vector<std::vector<Cell>>;

    explicit Sheet(const Palette& palette) : palette_(palette) {}

    /// A paragraph. `scale` is its size beside the rest.
    void line(std::string text, Colour colour, Typeface face = Typeface::regular, double scale = 1);

    /// The same for a lesson's own words, which may hold formulas.
    void prose(std::string text, Colour colour, Typeface face = Typeface::regular, double scale = 1);

    /// Its lines are never broken.
    void code(std::string text, Colour colour) { line(std::move(text), colour, Typeface::mono); }
    void gap();

    /// These stand side by side while there is room. A table's first column is words, and the rest are numbers.
    void word(std::string text, Colour colour);
    void table(Rows rows);
    void matrix(const std::string& name, Rows rows, Colour colour);

    /// `size` is 3 to show only the upper left part. An entry is lit where `lit` is not zero.
    void matrix(const Factor& factor, Colour colour, int size = 4, const dmat4& lit = dmat4(0), bool symbols = false);

    /// What is added from now on only keeps its room, so that nothing moves when it is revealed.
    void conceal() { concealed_ = true; }

    [[nodiscard]] bool empty() const { return blocks_.empty(); }

    /// All lengths are pixels. The width exceeds `width` if something cannot be broken.
    [[nodiscard]] dvec2 extent(double text_size, double width) const;
    [[nodiscard]] double fitting_size(dvec2 room, double most) const;

    /// `anchor` places it in the room that is left over.
    void draw(Drawing& drawing, dvec2 corner, dvec2 room, double text_size, dvec2 anchor = {0.5, 0.5}) const;

private:
    enum class Kind { paragraph, word, table, matrix };
    struct Block {
        Kind kind;
        Cell words;
        Rows rows;
        Typeface face = Typeface::regular;
        double scale = 1;
        bool concealed = false, formulas = false, from_right = false, unbroken = false;
    };

    /// Each draws downward from the origin, and gives its width and height.
    dvec2 lay_out(Drawing& drawing, double size, double width) const;
    static dvec2 lay_out_words(Drawing& drawing, const Block& block, double size, double width);
    static dvec2 lay_out_rows(Drawing& drawing, const Block& block, double size);
    void add(Block block);

    Palette palette_;
    std::vector<Block> blocks_;
    bool concealed_ = false;
};

} // namespace frusta
