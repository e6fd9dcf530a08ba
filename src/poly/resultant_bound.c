/* Degree bounds for subresultants from Newton polygons.
 *
 * A term of the determinant assigns a row to each column. Replace the degrees of the coefficients
 * by their concave envelopes A and B: then uncrossing two rows of a, or two of b, loses nothing, so
 * a best assignment is a shuffle of the two lists of rows. After u rows of a and v of b, the next
 * column gains A(v) or B(u), and exchanging neighbours shows that it is best to merge by slope. */
#include "poly/resultant_internal.h"

#include <math.h>

/* Raises height[0..length) to its concave envelope. */
static void take_envelope(double *height, slong length)
{
    slong *corners = NEW(slong, length), count = 0;
    for (slong k = 0; k < length; k++) {
        for (; count >= 2; count--) {
            slong i = corners[count - 2], j = corners[count - 1];
            if ((height[j] - height[i]) * (double)(k - i) >
                (height[k] - height[i]) * (double)(j - i))
                break;
        }
        corners[count++] = k;
    }
    for (slong c = 1; c < count; c++) {
        slong i = corners[c - 1], k = corners[c];
        for (slong j = i + 1; j < k; j++)
            height[j] = height[i] + (height[k] - height[i]) * (double)(j - i) / (double)(k - i);
    }
    flint_free(corners);
}

/* Of the degrees, or of minus the valuations. A zero coefficient may have any height. */
static double *envelope(bivariate a, bool valuations, const ffield *F)
{
    double *height = NEW(double, a.length), longest = 0;
    for (slong i = 0; i < a.length; i++)
        longest = fmax(longest, (double)a.c[i].length);
    for (slong i = 0; i < a.length; i++)
        if (a.c[i].length == 0)
            height[i] = -4 * longest;
        else
            height[i] = (double)(valuations ? -fpoly_valuation(a.c + i, F) : fpoly_degree(a.c + i));
    take_envelope(height, a.length);
    return height;
}

static double best_shuffle(const double *A, slong m, const double *B, slong n)
{
    double total = 0;
    for (slong u = 0, v = 0; u < n || v < m;)
        if (v == m || (u < n && B[u + 1] - B[u] >= A[v + 1] - A[v])) {
            total += A[v];
            u++;
        } else {
            total += B[u];
            v++;
        }
    return total;
}

/* The matrices of S_1 are that of the resultant of a/y and b/y, but for the last column. */
static void greatest_exponents(double *bounds, bivariate a, bivariate b, bool valuations,
                               const ffield *F)
{
    double *A = envelope(a, valuations, F), *B = envelope(b, valuations, F);
    slong m = a.length - 1, n = b.length - 1;
    bounds[RESULTANT] = best_shuffle(A, m, B, n);
    bounds[FIRST_LINEAR] = best_shuffle(A + 1, m - 1, B + 1, n - 1);
    bounds[FIRST_CONSTANT] = bounds[FIRST_LINEAR] + fmax(A[0] - A[1], B[0] - B[1]);
    flint_free(A);
    flint_free(B);
}

void subresultant_ranges(exponent_range *ranges, bivariate a, bivariate b, const ffield *F)
{
    double high[SUBRESULTANT_PARTS], low[SUBRESULTANT_PARTS];
    greatest_exponents(high, a, b, false, F);
    greatest_exponents(low, a, b, true, F);
    /* The true bounds are integers, so rounding to the nearest absorbs the error in the sums. */
    for (int i = 0; i < SUBRESULTANT_PARTS; i++)
        ranges[i] = (exponent_range){fmax(0, -round(low[i])), round(high[i])};
}
