#include "input/models/positive.h"

#include <math.h>
#include <string.h>

/* An eigenvalue counts as 0 within this. One below is raised to it, so that the result has a Cholesky factor.
 */
#define NEGLIGIBLE 1e-6
/* How far below 0 an eigenvalue is mended, whatever the printed digits; and how far if they can explain it.
 * Two decimals move those of 24 correlations by about 0.03. */
#define ALWAYS_MENDED 0.01
#define MOST_MENDED 0.05

/* Jacobi's method converges quadratically, and reaches rounding in fewer sweeps than this. */
enum { MOST = ANSATZ_MOST_PARAMETERS, SWEEPS = 20 };
#define DIAGONAL_WITHIN 1e-15

typedef struct {
    double matrix[MOST][MOST];  /* ends with the eigenvalues on its diagonal */
    double vectors[MOST][MOST]; /* one in each row */
} eigensystem;

static void turn(double *a, double *b, double cosine, double sine) {
    const double first = cosine * *a - sine * *b;
    *b = sine * *a + cosine * *b;
    *a = first;
}

/* The rotation that makes element (p, q) vanish. */
static void rotate(eigensystem *system, size_t n, size_t p, size_t q) {
    double(*a)[MOST] = system->matrix;
    const double angle = atan(2 * a[p][q] / (a[q][q] - a[p][p])) / 2, cosine = cos(angle), sine = sin(angle);
    for (size_t k = 0; k < n; k++)
        turn(&a[k][p], &a[k][q], cosine, sine);
    for (size_t k = 0; k < n; k++) {
        turn(&a[p][k], &a[q][k], cosine, sine);
        turn(&system->vectors[p][k], &system->vectors[q][k], cosine, sine);
    }
}

/* Returns the index of the least eigenvalue. */
static size_t diagonalize(eigensystem *system, size_t n) {
    for (size_t k = 0; k < n; k++)
        system->vectors[k][k] = 1;
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        for (size_t p = 0; p < n; p++)
            for (size_t q = p + 1; q < n; q++)
                if (fabs(system->matrix[p][q]) > DIAGONAL_WITHIN)
                    rotate(system, n, p, q);
    size_t least = 0;
    for (size_t k = 1; k < n; k++)
        least = system->matrix[k][k] < system->matrix[least][least] ? k : least;
    return least;
}

/* The most by which rounding the correlations can have moved the eigenvalue of a vector. */
static double rounding_along(const printed_matrix *correlation, size_t n, const double *vector) {
    double shift = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            shift += fabs(vector[i] * vector[j]) * correlation->steps[i][j];
    return shift;
}

static double raised(const eigensystem *system, size_t n, size_t i, size_t j) {
    double sum = 0;
    for (size_t k = 0; k < n; k++)
        sum += fmax(system->matrix[k][k], NEGLIGIBLE) * (system->vectors[k][i] * system->vectors[k][j]);
    return sum;
}

/* Returns the greatest change of a correlation. */
static double mend(const eigensystem *system, size_t n, printed_matrix *correlation) {
    double change = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++) {
            const double value =
                raised(system, n, i, j) / sqrt(raised(system, n, i, i) * raised(system, n, j, j));
            change = fmax(change, fabs(value - correlation->values[i][j]));
            correlation->values[i][j] = correlation->values[j][i] = value;
        }
    return change;
}

positive_verdict positive_mend(model_reading *in, printed_matrix *correlation) {
    const size_t n = in->ansatz->size;
    eigensystem system = {0};
    memcpy(system.matrix, correlation->values, sizeof system.matrix);
    const size_t index = diagonalize(&system, n);
    const double least = system.matrix[index][index], *vector = system.vectors[index];
    if (least >= -NEGLIGIBLE)
        return POSITIVE_ALREADY;
    if (-least <= fmin(fmax(rounding_along(correlation, n, vector), ALWAYS_MENDED), MOST_MENDED)) {
        reading_warn(
            in, DOUBT_MENDED,
            "the matrix is not positive, as happens when it is rounded: the least eigenvalue of its "
            "correlations is %.2g. It is mended, which keeps the errors and moves no correlation by more "
            "than %.2g",
            least, mend(&system, n, correlation));
        return POSITIVE_MENDED;
    }
    size_t chief = 0;
    for (size_t k = 1; k < n; k++)
        chief = fabs(vector[k]) > fabs(vector[chief]) ? k : chief;
    READING_REFUSE(
        in,
        "the matrix gives a negative variance, chiefly in the row of %s: the least eigenvalue of its "
        "correlations is %.2g, which is too far below 0 to mend. Check its numbers and their order, and "
        "give them with more digits",
        in->ansatz->names[chief], least);
    return POSITIVE_REFUSED;
}
