#pragma once

#include <array>
#include <cmath>

namespace frusta {

/// Linear least squares in a few unknowns of like size, by the normal equations.
template <int Size>
class LeastSquares {
public:
    using Row = std::array<double, Size>;

    /// Asks that row · x be `value`.
    void add(const Row& row, double value, double weight = 1) {
        for (int i = 0; i < Size; ++i) {
            for (int j = 0; j < Size; ++j)
                matrix_[i][j] += weight * row[i] * row[j];
            right_[i] += weight * row[i] * value;
        }
    }

    /// `damping`, as a share of the mean diagonal, keeps at 0 whatever the rows leave undecided (Levenberg).
    [[nodiscard]] Row solve(double damping = 1e-14) const {
        std::array<Row, Size> a = matrix_;
        Row x = right_;
        double trace = 1e-300;
        for (int i = 0; i < Size; ++i)
            trace += a[i][i];
        for (int i = 0; i < Size; ++i)
            a[i][i] += damping * trace / Size;
        // Gauss and Jordan's elimination. The matrix is positive definite, so it needs no pivoting.
        for (int pivot = 0; pivot < Size; ++pivot)
            for (int i = 0; i < Size; ++i) {
                const double factor = i == pivot ? 0 : a[i][pivot] / a[pivot][pivot];
                for (int j = 0; j < Size; ++j)
                    a[i][j] -= factor * a[pivot][j];
                x[i] -= factor * x[pivot];
            }
        for (int i = 0; i < Size; ++i)
            x[i] /= a[i][i];
        return x;
    }

private:
    std::array<Row, Size> matrix_{};
    Row right_{};
};

} // namespace frusta
