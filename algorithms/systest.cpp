// The program SYSTEST, Appendix C of Cuyt and Rall's MRC Technical Summary Report 2481 (February
// 1983), with the system (6.4) that it offers as an example. A translation.
//
// Departures: the console, FCOMP and DIM are parameters, where the report has its user edit the
// source. The comment that shows the system has + 3 in the second equation; (6.3), (6.4) and the
// printout all have - 3.
//
// Printed with it: HESSIAN + HESSIAN; HESSIAN - INTEGER; HESSIAN - HESSIAN; INTEGER * HESSIAN;
// REAL ** INTEGER; HESSIAN ** INTEGER; MRNULL; MRID
#include "systest.hpp"

#include "pascal/vector_operators.hpp"
#include "support/instantiate.hpp"

namespace cacm {

// begin translation
// By name in the print: X.
template <Number Real>
void FCOMP(const System<Real>& X, System<Real>& F, int DIM, Edition edition) {
    require(DIM == 3 && X.size() == DIM && F.size() == DIM, "system (6.4) has dimension 3");

    F(1) = 16 * (pow(X(1), 4, edition)) + 16 * (pow(X(2), 4, edition)) + pow(X(3), 4, edition) - 16;
    F(2) = pow(X(1), 2, edition) + pow(X(2), 2, edition) + pow(X(3), 2, edition) - 3;
    F(3) = pow(X(1), 3, edition) - X(2);
}

// Global in the print: FCOMP.
// Constant in the print: DIM = 3.
template <Number Real>
void SYSTEST(Console<Real>& console, const SystemProcedure<Real>& FCOMP, int DIM) {
    require(DIM >= 1, "SYSTEST: DIM must be at least 1");

    System<Real> X(DIM), F(DIM);
    RMatrix<Real> JAC(DIM);
    int I{}, J{}, K{};
    char C{};
    JAC = MRID<Real>(DIM);  // Its rows are the gradients of the independent variables.
    for (I = 1; I <= DIM; ++I) {
        X(I).DF = JAC(I);
        X(I).HF = MRNULL<Real>(DIM);
    }
    C = 'Y';
    while (C == 'Y') {
        console.WRITELN("ENTER INDEPENDENT VARIABLES");
        for (I = 1; I <= DIM; ++I) console.READ(X(I).F);
        FCOMP(X, F, DIM);
        console.WRITELN(" ");
        for (I = 1; I <= DIM; ++I) {
            console.WRITELN("FUNCTION VALUE:");
            console.WRITELN("F[", width(I, 2), "] = ", F(I).F);
            console.WRITELN("FIRST DERIVATIVES:");
            for (J = 1; J <= DIM; ++J)
                console.WRITELN("DF[", width(I, 2), "]/DX[", width(J, 2), "] = ", F(I).DF(J));
            console.WRITELN("SECOND DERIVATIVES:");
            for (J = 1; J <= DIM; ++J)
                for (K = 1; K <= J; ++K)
                    console.WRITELN("D2F[", width(I, 2), "]/DX[", width(J, 2), "]DX[", width(K, 2),
                                    "] = ", F(I).HF(J, K));
        }
        console.WRITELN("DO YOU WANT TO ENTER MORE VALUES (Y/N)?");
        console.READ(C, C);
    }
}
// end translation

CACM_INSTANTIATE(FCOMP);
CACM_INSTANTIATE(SYSTEST);

}  // namespace cacm
