// The program HALLEY, Appendix A of Annie A. M. Cuyt and L. B. Rall, "Computational implementation
// of the multivariate Halley method for solving nonlinear systems of equations", MRC Technical
// Summary Report 2481 (February 1983). A translation.
//
// A is Newton's correction, and B its second-order term. Halley's correction is A²/(A + B/2),
// component by component.
//
// Departures: the console is a parameter. SOLVLN is not printed, and is ours.
//
// Printed with it: MRNULL; RVECTOR + RVECTOR; REAL * RVECTOR; RMATRIX * RVECTOR; RVECTOR * RVECTOR;
// RVECTOR / RVECTOR; HESSIAN + HESSIAN; - HESSIAN; HESSIAN - REAL; HESSIAN - HESSIAN; HEXP
#include "halley.hpp"

#include "hessian.hpp"
#include "pascal/solvln_impl.hpp"
#include "pascal/vector_operators.hpp"
#include "support/instantiate.hpp"

namespace cacm {

// begin translation
template <Number Real>
void HALLEY(Console<Real>& console) {
    const int DIM = 2;
    Hessian<Real> X(Dimension{DIM}), Y(Dimension{DIM}), F(Dimension{DIM}), G(Dimension{DIM});
    char C{};
    RVector<Real> V(DIM), A(DIM), B(DIM);
    RMatrix<Real> JAC(DIM), L(DIM);
    Decomposition<Real> M{.solver = console.solver};
    bool NRS{};
    X.DF(1) = 1;
    X.DF(2) = 0;
    Y.DF(1) = 0;
    Y.DF(2) = 1;
    X.HF = MRNULL<Real>(DIM);
    Y.HF = MRNULL<Real>(DIM);
    C = 'R';
    while (C == 'R') {
        console.WRITELN("ENTER X,Y");
        console.READ(X.F, Y.F);
        C = 'Q';  // Not an answer: it means "evaluate, then ask".
        while (C == 'Q') {
            F = HEXP(-X + Y) - Real(0.1_d);
            G = HEXP(-X - Y) - Real(0.1_d);
            console.WRITELN("(X,Y) = (", X.F, ", ", Y.F, ")");
            console.WRITELN("(F,G) = (", F.F, ", ", G.F, ")");
            console.WRITELN("RESTART (R) OR ITERATE (Y/N)?");
            console.READ(C, C);
            while (C == 'Y') {
                JAC(1) = F.DF;
                JAC(2) = G.DF;
                V(1) = -F.F;
                V(2) = -G.F;
                NRS = false;
                SOLVLN(DIM, JAC, M, V, A, NRS);
                L(1) = F.HF * A;
                L(2) = G.HF * A;
                V = L * A;  // The second derivatives, applied twice to A.
                NRS = true;
                SOLVLN(DIM, JAC, M, V, B, NRS);
                V = A * A / (A + Real(0.5_d) * B);
                X.F = X.F + V(1);
                Y.F = Y.F + V(2);
                C = 'Q';
            }
        }
    }
}
// end translation

CACM_INSTANTIATE(HALLEY);

}  // namespace cacm
