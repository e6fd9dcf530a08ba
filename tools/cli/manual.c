#include "manual.h"

#include <stddef.h>

const char SUMMARY[] = "number fields and curves over finite fields";
const char SYNOPSIS[] = "omfield COMMAND [-q Q] [EQUATION | -f FILE] [OPTIONS]";
const char LIMITS_INTRODUCTION[] =
    "Work past a limit ends with exit status 3. Raise one with --limit NAME=VALUE.";

const option_entry OPTIONS[OPTION_COUNT] = {
    [OPT_AT] = {"--at", NULL, VALUE_LONG_TEXT, "P",
                .description = "the prime or place at which to work"},
    [OPT_COMPLETION] = {"--completion", NULL, VALUE_LONG_TEXT, "PLACE",
                        "a basis of the integers of the completion at one place, as decompose "
                        "--generators names it",
                        .excludes = OPTION(AT) | OPTION(FORM)},
    [OPT_FORM] = {"--form", NULL, VALUE_CHOICE, "hermite|reduced",
                  .description = "hermite is the default of a global basis, and reduced that of a "
                                 "local one; a curve's global basis is reduced at 1/x"},
    [OPT_METHOD] = {"--method", NULL, VALUE_CHOICE,
                    "quotients|multipliers|maxmin|okutsu|simplified|auto|count|harvey|kedlaya|"
                    "cartier|classes",
                    "the construction: with --at quotients (default), multipliers or maxmin; with "
                    "--completion quotients (default), okutsu or simplified; for zeta auto "
                    "(default), count, harvey, kedlaya, cartier or classes",
                    .needs_one_of = OPTION(AT) | OPTION(COMPLETION)},
    [OPT_EXPONENTS] = {"--exponents", NULL, VALUE_LONG_TEXT, "LIST",
                       "a basis of the fractional ideal with these exponents, such as 1,0,-2, at "
                       "the places above P in the order of decompose",
                       .needs_one_of = OPTION(AT)},
    [OPT_PRIMES] = {"--primes", NULL, VALUE_LONG_TEXT, "LIST",
                    "an order that is only known to be maximal at these primes, such as 2,3,5; the "
                    "discriminant is not factored. For zeta, a range A..B of primes at which to "
                    "reduce an equation over Z",
                    .excludes = OPTION(AT) | OPTION(COMPLETION)},
    [OPT_FACTORS] = {"--factors", NULL, VALUE_LONG_TEXT, "LIST",
                     "known factors of a number field's discriminant, prime or not; they save "
                     "factoring, and never change the answer",
                     .excludes = OPTION(AT) | OPTION(COMPLETION) | OPTION(PRIMES)},
    [OPT_GENERATORS] = {"--generators",
                        .description =
                            "add for each place its name, a uniformizer and two generators"},
    [OPT_PRECISION] = {"--precision", NULL, VALUE_POSITIVE, "N",
                       .description = "add the factors over the completion, right modulo P^N"},
    [OPT_SVG] = {"--svg", NULL, VALUE_TEXT, "FILE",
                 .description = "draw the Newton polygons and the tree of types"},
    [OPT_FAMILY] = {"--family", NULL, VALUE_LONG_TEXT, "LIST",
                    .description = "the elements, separated by commas or one a line"},
    [OPT_DEGREE] =
        {"--degree", NULL, VALUE_POSITIVE, "D",
         .description =
             "the degree of the places (default 1 for places) or divisors; for extend, that of the "
             "extension; for zeta, add the numbers of points over the extensions up to "
             "this degree"},
    [OPT_COUNT] = {"--count", .description = "the number alone"},
    [OPT_SLOPES] = {"--slopes", .description = "add the slopes of the Newton polygon of L(T)"},
    [OPT_AT_MOST] = {"--at-most", NULL, VALUE_POSITIVE, "D",
                     .description = "whether a function of degree at most D exists"},
    [OPT_RANK] = {"--rank", NULL, VALUE_TEXT, "R",
                  .description = "L(D) has dimension at least R + 1 (default 1)"},
    [OPT_PART] = {"--part", NULL, VALUE_TEXT, "I/N",
                  .description = "only part I, from 1, of a search that is cut into N parts"},
    [OPT_DIVISOR] = {"--divisor", "-D", VALUE_LONG_TEXT, "DIVISOR",
                     .description = "the divisor D, such as '3*(0,1) - 2*inf + K'"},
    [OPT_TO] = {"--to", NULL, VALUE_LONG_TEXT, "TARGET",
                .description =
                    "for equivalent, the divisor E (default 0); else the equations of the "
                    "second curve, over the same F_Q"},
    [OPT_FACTORED] = {"--factored", .description = "the witness as a product of powers, which is "
                                                   "also given where it is too large to expand"},
    [OPT_BASE] = {"--base", NULL, VALUE_LONG_TEXT, "PLACE",
                  .description = "the place along which to reduce (default: the first of least "
                                 "degree at infinity, or else on the curve)"},
    [OPT_SEED] = {"--seed", NULL, VALUE_POSITIVE, "N",
                  .description = "a random place, or class of degree 0, that depends on N alone"},
    [OPT_SPAN] = {"--span", NULL, VALUE_LONG_TEXT, "LIST",
                  "the subgroup that these divisors of degree 0 generate, separated by commas or "
                  "one a line",
                  .excludes = OPTION(COUNT)},
    [OPT_MAP] = {"--map", NULL, VALUE_LONG_TEXT, "MAP",
                 .description = "the images of the target's coordinates, such as 'y/x, 1/x' or "
                                "'(y : z : x)'"},
    [OPT_BY] = {"--by", NULL, VALUE_LONG_TEXT, "MAP",
                .description = "an automorphism, such as '-x, y'; may be repeated"},
    [OPT_KIND] = {"--kind", NULL, VALUE_CHOICE, "canonical|hyperelliptic|weierstrass|rational",
                  .description = "that model instead, with the map to it and its inverse"},
    [OPT_GCD] = {"--gcd", NULL, VALUE_LONG_TEXT, "DIVISOR",
                 "the lesser multiplicities of D and this one", .excludes = OPTION(LCM)},
    [OPT_LCM] = {"--lcm", NULL, VALUE_LONG_TEXT, "DIVISOR",
                 .description = "the greater ones; 0 gives the positive part"},
    [OPT_VALUATIONS] = {"--valuations", NULL, VALUE_LONG_TEXT, "LIST",
                        .description = "one for each place of --points, such as 1,0,-2"},
    [OPT_DIMENSION] = {"--dimension", .description = "the dimension alone",
                       .excludes = OPTION(COMPACT)},
    [OPT_COMPACT] = {"--compact", .description =
                                      "pairs of an element g and a count, which stand for the "
                                      "x^j*g with j < count"},
    [OPT_ELEMENT] = {"--element", NULL, VALUE_LONG_TEXT, "G", "the function or algebraic number",
                     .excludes = OPTION(DIMENSION) | OPTION(COMPACT)},
    [OPT_TERMS] = {"--terms", NULL, VALUE_POSITIVE, "N",
                   .description = "the number of coefficients (default 10)"},
    [OPT_G] = {"-G", NULL, VALUE_LONG_TEXT, "DIVISOR",
               .description = "the divisor G, such as '4*inf'"},
    [OPT_POINTS] = {"--points", NULL, VALUE_LONG_TEXT, "LIST",
                    .description = "places in order, separated by +, commas or lines; the default "
                                   "columns of a code are the rational places outside G"},
    [OPT_DUAL] = {"--dual", .description = "the dual code"},
    [OPT_SYSTEMATIC] = {"--systematic", .description = "the matrix in reduced row echelon form"},
    [OPT_PARAMETERS] = {"--parameters",
                        .description = "the length, dimension and designed distance alone",
                        .excludes = OPTION(SYSTEMATIC)},
    [OPT_BOUND] = {"--bound", .description = "add the order (Feng-Rao) bound on the distance"},
    [OPT_DISTANCE] = {"--distance",
                      .description = "add the exact minimum distance, under the limit 'search'"},
    [OPT_PARITY_CHECK] = {"--parity-check",
                          .description = "a parity-check matrix in place of the generator matrix",
                          .excludes = OPTION(PARAMETERS) | OPTION(SYSTEMATIC)},
    [OPT_MESSAGE] = {"--message", NULL, VALUE_LONG_TEXT, "LIST",
                     .description = "one element of F_Q for each row of the generator matrix"},
    [OPT_MESSAGES] = {"--messages", NULL, VALUE_LONG_TEXT, "LINES",
                      "many messages, one a line, as in @FILE", .excludes = OPTION(MESSAGE)},
    [OPT_WORD] = {"--word", NULL, VALUE_LONG_TEXT, "LIST",
                  .description = "one element of F_Q for each point; decode takes ? as an erasure"},
    [OPT_WORDS] = {"--words", NULL, VALUE_LONG_TEXT, "LINES", "many words, one a line, as in @FILE",
                   .excludes = OPTION(WORD)},
    [OPT_LIST] = {"--list", .description = "all the codewords within the radius",
                  .needs_one_of = OPTION(RADIUS)},
    [OPT_RADIUS] = {"--radius", NULL, VALUE_TEXT, "T",
                    "the most errors in a list, besides the erasures",
                    .needs_one_of = OPTION(LIST)},
    [OPT_FORMAT] = {"--format", NULL, VALUE_CHOICE, "sage|magma|gap|gp",
                    "write a script that defines the field and the result",
                    .excludes = OPTION(JSON)},
    [OPT_JOBS] = {"--jobs", NULL, VALUE_POSITIVE, "N", "the number of worker processes (default 1)",
                  .greatest = 512},
    [OPT_TIMEOUT] = {"--timeout", NULL, VALUE_SECONDS, "SECONDS",
                     "end with exit status 3 after this time; in a batch, for each line",
                     .greatest = 100000000},
    [OPT_RESUME] = {"--resume", .description = "continue after the last whole line of the output",
                    .needs_one_of = OPTION(OUTPUT)},
    [OPT_Q] = {"-q", NULL, VALUE_TEXT, "Q",
               .description = "the equation is a curve over F_Q: 16, 2^4 or 'GF(16)'"},
    [OPT_MODULUS] = {"--modulus", NULL, VALUE_TEXT, "POLYNOMIAL",
                     .description = "the minimal polynomial of the generator of F_Q (default: "
                                    "Conway's)"},
    [OPT_GEN] = {"--gen", NULL, VALUE_TEXT, "NAME",
                 .description = "the name of the generator of F_Q (default a)"},
    [OPT_VARS] = {"--vars", NULL, VALUE_TEXT, "NAMES",
                  .description = "the order of the variables, the base first (default x,y)"},
    [OPT_FILE] = {"--file", "-f", VALUE_TEXT, "FILE",
                  .description = "read the input from a file; a curve file can carry its field"},
    [OPT_JSON] = {"--json", .description = "write one JSON object"},
    [OPT_OUTPUT] = {"--output", "-o", VALUE_TEXT, "FILE",
                    .description = "write to a file; a failed run leaves an existing one whole"},
    [OPT_THREADS] = {"--threads", NULL, VALUE_POSITIVE, "N",
                     .description = "the number of threads (default 1); the output is the same"},
    [OPT_LIMIT] = {"--limit", NULL, VALUE_TEXT, "NAME=VALUE",
                   .description = "change a limit, as in points=10^9; may be repeated"},
    [OPT_HELP] = {"--help", "-h", .description = "show the help, or that of one command"},
    [OPT_VERSION] = {"--version", .description = "show the version"},
};

#define HERMITIAN "-q 16 'y^4 + y = x^5'"
#define ELLIPTIC "-q 7 'y^2 = x^3 + 1'"
#define SMALL_CODE "-q 4 'y^2 + y = x^3' -G '4*inf'"
#define CODE_OPTIONS (OPTION(POINTS) | OPTION(DUAL) | OPTION(SYSTEMATIC))
#define DEDEKIND "'x^3 - x^2 - 2*x - 8'"

const command_entry COMMANDS[COMMAND_COUNT] = {
    [CMD_GENUS] = {"genus", "the genus of a curve",
                   "The genus over the exact constant field, and the degree of that field over "
                   "F_Q.",
                   .example = "omfield genus " HERMITIAN},
    [CMD_MODEL] =
        {"model", "the plane model of a curve, with the maps both ways",
         "The plane curve that is birational to one with several equations. to_model gives its two "
         "variables in the coordinates, and from_model each coordinate in those variables.",
         "omfield model -q 64 'y^3 = x^2 + x, z^3 = y^4 + y'", .optional = OPTION(KIND)},
    [CMD_BASIS] = {"basis", "an integral basis, global or local",
                   "A basis of the maximal order over Z or F_Q[x], with the discriminant and the "
                   "index. With --at, a basis over the localisation at P, which is a prime number, "
                   "an irreducible polynomial in x, or inf.",
                   "omfield basis " DEDEKIND,
                   .optional = OPTION(AT) | OPTION(COMPLETION) | OPTION(FORM) | OPTION(METHOD) |
                               OPTION(EXPONENTS) | OPTION(PRIMES) | OPTION(FACTORS)},
    [CMD_DECOMPOSE] = {"decompose", "the places above a prime, with their OM representations",
                       "The places above P, which is a prime number, an irreducible polynomial in "
                       "x, or inf: for each its e and f, Okutsu invariants and levels, and for all "
                       "the tree of types.",
                       "omfield decompose " DEDEKIND " --at 2 --generators --precision 8",
                       OPTION(AT), OPTION(GENERATORS) | OPTION(PRECISION) | OPTION(SVG)},
    [CMD_VERIFY] = {"verify", "whether a family is a reduced integral basis at a prime",
                    "Whether the family is integral, a basis and reduced at the prime P, and if "
                    "not, why not. The exit status is 0 for either verdict.",
                    "omfield verify " DEDEKIND " --at 2 --family '1, x, (x^2 + x)/2'",
                    .required = OPTION(AT) | OPTION(FAMILY)},
    [CMD_PLACES] = {"places", "the places of a given degree",
                    "Lists or counts the places of one degree, above singular points and infinity "
                    "too.",
                    "omfield places " ELLIPTIC,
                    .optional = OPTION(DEGREE) | OPTION(COUNT) | OPTION(SEED)},
    [CMD_DIVISOR] = {"divisor", "the degree and support of a divisor",
                     "Writes a divisor as a sum of places.",
                     "omfield divisor " ELLIPTIC " -D 'div(x/y)'", OPTION(DIVISOR),
                     OPTION(GCD) | OPTION(LCM)},
    [CMD_RR] = {"rr", "a basis of a Riemann-Roch space",
                "A basis over F_Q of L(D), the functions g with div(g) + D >= 0. For a multiple of "
                "a rational place the pole orders are distinct and rising. With --element, the "
                "coefficients of that function in the basis.",
                "omfield rr " HERMITIAN " -D '11*inf'", OPTION(DIVISOR),
                OPTION(DIMENSION) | OPTION(COMPACT) | OPTION(ELEMENT)},
    [CMD_EQUIVALENT] = {"equivalent", "whether two divisors are linearly equivalent",
                        "Whether D - E is the divisor of a function, which is then the witness.",
                        "omfield equivalent " ELLIPTIC " -D '(0,1) + (0,6)' --to '2*inf'",
                        OPTION(DIVISOR), OPTION(TO) | OPTION(FACTORED)},
    [CMD_REDUCE] = {"reduce", "the reduced divisor in a class",
                    "The divisor E + m*P that is equivalent to D, where P is the base, E is "
                    "effective and m is as great as can be. Equivalent divisors give the same "
                    "text. Multiplicities may have any size.",
                    "omfield reduce " ELLIPTIC " -D '10^30*((1,3) - inf)'",
                    .optional = OPTION(DIVISOR) | OPTION(BASE) | OPTION(SEED)},
    [CMD_ORDER] = {"order", "the order of a divisor class",
                   "The least k > 0 for which k*D is principal. D has degree 0.",
                   "omfield order " ELLIPTIC " -D '(1,3) - inf'", .required = OPTION(DIVISOR)},
    [CMD_CLASS_GROUP] = {"class-group", "the group of divisor classes of degree 0",
                         "The class number, the invariants, and a generator for each; with -D, the "
                         "coordinates of its class in those. The result is proved, with no "
                         "hypothesis.",
                         "omfield class-group " ELLIPTIC " -D '(1,3) - inf'",
                         .optional = OPTION(DIVISOR) | OPTION(SPAN) | OPTION(COUNT)},
    [CMD_DIFFERENTIALS] = {"differentials", "a basis of the regular differentials",
                           "Functions g such that the g*dx are a basis of the regular "
                           "differentials; dy replaces dx where the equation is inseparable in y. "
                           "With -D, of those whose divisor is at least D.",
                           "omfield differentials -q 7 'y^2 = x^5 + x + 3'",
                           .optional = OPTION(DIVISOR)},
    [CMD_DERIVATIVE] = {"derivative", "the differential of a function",
                        "The function g with dG = g*dx, for the dx that differentials names. The "
                        "divisor of that differential is div(g) + K.",
                        "omfield derivative " ELLIPTIC " --element y", .required = OPTION(ELEMENT)},
    [CMD_RESIDUE] =
        {"residue", "the residue of a differential at a place",
         "The residue of G*dx at the place P, for the dx that differentials names, with its "
         "valuation there. The residue lies in the residue field; its trace to F_Q is given too.",
         "omfield residue " ELLIPTIC " --at '(0,1)' --element 'y/x^4'",
         .required = OPTION(AT) | OPTION(ELEMENT)},
    [CMD_CARTIER] = {"cartier", "the Cartier operator, the p-rank and the a-number",
                     "The matrix whose row i is the image of element i of differentials, in that "
                     "basis. With --element, the function g such that g*dx is the image of G*dx.",
                     "omfield cartier -q 3 'y^2 = x^7 + x^5 + x + 1'", .optional = OPTION(ELEMENT)},
    [CMD_WEIERSTRASS] = {"weierstrass", "the Weierstrass points",
                         "The orders of the canonical system, from 0, and its ramification "
                         "divisor, whose places are the Weierstrass points with their weights.",
                         .example = "omfield weierstrass -q 7 'y^2 = x^5 + x + 3'"},
    [CMD_FUNCTION] = {"function", "the norm, minimal polynomial, zeros and poles of a function",
                      "The norm, trace and minimal polynomial of --element over F_Q(x) or Q, and "
                      "on a curve its zeros, poles and degree. With --points and --valuations "
                      "instead, a function that has exactly those.",
                      "omfield function " ELLIPTIC " --element 'y/x'",
                      .optional = OPTION(ELEMENT) | OPTION(POINTS) | OPTION(VALUATIONS)},
    [CMD_VALUE] = {"value", "the value of an element at a place",
                   "The value of a function at the place P, or the residue of an algebraic number "
                   "at a prime ideal, written Place(p, g). A zero or pole also shows its "
                   "valuation.",
                   "omfield value " ELLIPTIC " --at '(0,1)' --element '(y - 1)/x^3'",
                   .required = OPTION(AT) | OPTION(ELEMENT)},
    [CMD_EXPAND] = {"expand", "the Laurent series of a function at a place",
                    "The first coefficients of the series at the place P in a uniformizer, from "
                    "the leading term on.",
                    "omfield expand " ELLIPTIC " --at '(0,1)' --element y --terms 7",
                    OPTION(AT) | OPTION(ELEMENT), OPTION(TERMS)},
    [CMD_GAPS] =
        {"gaps", "the Weierstrass gaps at a place",
         "The gaps at the place P, which are the k with L(kP) = L((k - 1)P), and the generators of "
         "the semigroup of the other k. The geometric gaps are those at a point above P, which "
         "differ only if P is not rational.",
         "omfield gaps " HERMITIAN " --at inf", .required = OPTION(AT)},
    [CMD_GONALITY] = {"gonality", "the least degree of a function, and such a function",
                      "The gonality over F_Q, and a function of that degree. With --at-most, a "
                      "function of at most that degree, or the proved answer that there is none; "
                      "that search can be cut into parts.",
                      "omfield gonality -q 2 'x^3*y + y^3 + x'",
                      .optional = OPTION(AT_MOST) | OPTION(PART)},
    [CMD_LINEAR_SYSTEMS] = {"linear-systems", "the divisor classes of a given degree that move",
                            "One effective divisor D from each class of this degree for which L(D) "
                            "has dimension at least R + 1 over the exact constant field.",
                            "omfield linear-systems -q 2 'x^3*y + y^3 + x' --degree 3",
                            OPTION(DEGREE), OPTION(RANK) | OPTION(COUNT) | OPTION(PART)},
    [CMD_ZETA] = {"zeta", "the L-polynomial and the class number",
                  "The coefficients of the numerator L(T) of the zeta function, constant term "
                  "first, and the class number L(1). The method is chosen by its estimated cost. "
                  "With --primes and without -q, one line for each prime; those of bad reduction "
                  "are marked.",
                  "omfield zeta -q 2 'x^3*y + y^3 + x'",
                  .optional = OPTION(METHOD) | OPTION(PRIMES) | OPTION(DEGREE) | OPTION(SLOPES)},
    [CMD_MAP] =
        {"map", "the degree and ramification of a map",
         "Checks a map to the curve of --to, or else to the curve itself. Gives its degree, "
         "the inverse if that is 1, and the ramification divisor if it is separable; or "
         "with --at, the image of a place.",
         "omfield map " ELLIPTIC " --map 'x^3, y' --to 'y^2 = x + 1'", OPTION(MAP),
         OPTION(TO) | OPTION(AT)},
    [CMD_PULLBACK] = {"pullback", "the pullback of a divisor or a function",
                      "Takes D or G from the curve of --to, or else from the curve itself, back "
                      "along the map.",
                      "omfield pullback " ELLIPTIC " --map 'x^3, y' --to 'y^2 = x + 1' -D '(1,3)'",
                      OPTION(MAP), OPTION(TO) | OPTION(DIVISOR) | OPTION(ELEMENT)},
    [CMD_PUSHFORWARD] = {"pushforward", "the pushforward of a divisor, or the norm of a function",
                         "Takes D or G along the map to the curve of --to, or else to the curve "
                         "itself.",
                         "omfield pushforward " ELLIPTIC " --map 'x^7, y^7' -D '(1,3) - inf'",
                         OPTION(MAP), OPTION(TO) | OPTION(DIVISOR) | OPTION(ELEMENT)},
    [CMD_AUTOMORPHISMS] = {"automorphisms", "the order and generators of the automorphism group",
                           "The automorphisms of the function field over F_Q. With --degree, each "
                           "generator also comes as a permutation of the places of that degree, "
                           "numbered from 1 in the order of places.",
                           "omfield automorphisms " HERMITIAN, .optional = OPTION(DEGREE)},
    [CMD_ISOMORPHISM] = {"isomorphism", "whether two curves are isomorphic, and a map",
                         "Whether there is a birational map over F_Q to the curve of --to.",
                         "omfield isomorphism " ELLIPTIC " --to 'x^3 + y^3 = 1'",
                         .required = OPTION(TO)},
    [CMD_QUOTIENT] = {"quotient", "the quotient by a group of automorphisms",
                      "The genus and an equation of the quotient by the group that the maps "
                      "generate, and the map to it, whose degree is the group's order.",
                      "omfield quotient " HERMITIAN " --by 'x, y + 1'", .required = OPTION(BY)},
    [CMD_IMAGE] = {"image", "the map that L(D) gives, and its image",
                   "Equations for the image of (g_1 : ... : g_r : g_0), where g_0, ..., g_r is the "
                   "basis that rr gives. For r up to 2 the image is in the affine plane.",
                   "omfield image " ELLIPTIC " -D '4*inf'", .required = OPTION(DIVISOR)},
    [CMD_HYPERELLIPTIC] = {"hyperelliptic", "whether a curve is hyperelliptic, and its equation",
                           "Whether the genus is at least 2 and a function has degree 2; if so, an "
                           "equation y^2 + h*y = f with the maps both ways.",
                           .example = "omfield hyperelliptic -q 7 'x^3*y^3 + x^3 + y^2*x + 1'"},
    [CMD_EXTEND] = {"extend", "the curve over a larger field of constants",
                    "The equations over the extension of F_Q of this degree, and there the conorm "
                    "of D or the function G.",
                    "omfield extend " ELLIPTIC " --degree 2 -D 'zeros(x^2 + 1)'", OPTION(DEGREE),
                    OPTION(DIVISOR) | OPTION(ELEMENT)},
    [CMD_CODE] = {"code", "an algebraic-geometry code",
                  "A generator matrix of the code C_L(D, G), which evaluates L(G) at the rational "
                  "places of D. The designed distance is Goppa's lower bound.",
                  "omfield code " SMALL_CODE, OPTION(G),
                  CODE_OPTIONS | OPTION(PARAMETERS) | OPTION(BOUND) | OPTION(DISTANCE) |
                      OPTION(PARITY_CHECK)},
    [CMD_ENCODE] = {"encode", "the codeword of a message",
                    "The message times the generator matrix that code gives with the same options.",
                    "omfield encode " SMALL_CODE " --message '1, a, 0, 1'", OPTION(G),
                    CODE_OPTIONS | OPTION(MESSAGE) | OPTION(MESSAGES)},
    [CMD_SYNDROME] = {"syndrome", "whether a word is a codeword",
                      "The products of the word with the rows of code --parity-check, whether it "
                      "is a codeword, and if so its message.",
                      "omfield syndrome " SMALL_CODE " --word '1, 1, 1, 1, 1, 1, 1, a'", OPTION(G),
                      CODE_OPTIONS | OPTION(WORD) | OPTION(WORDS)},
    [CMD_DECODE] = {"decode", "the codeword near a word, or a list of them",
                    "Corrects t errors and e erasures whenever 2t + e is below the designed "
                    "distance. If no codeword is that near the answer is none, with exit status 0. "
                    "With --list, all the codewords within a radius up to that of Guruswami and "
                    "Sudan.",
                    "omfield decode " SMALL_CODE " --word '1, 1, ?, 1, 1, 1, 1, a'", OPTION(G),
                    CODE_OPTIONS | OPTION(WORD) | OPTION(WORDS) | OPTION(LIST) | OPTION(RADIUS)},
    [CMD_BATCH] = {"batch", "many commands, as JSON lines",
                   "Reads lines {\"id\": ..., \"args\": [...]} and answers each in order with its "
                   "id and the command's JSON keys, or its id, error and status. A key stdin may "
                   "hold the equation. The output file grows line by line, and an existing one is "
                   "never overwritten.",
                   "echo '{\"id\": 1, \"args\": [\"genus\", \"-q\", \"7\", \"y^2 = x^3 + 1\"]}' | "
                   "omfield batch",
                   .optional = OPTION(JOBS) | OPTION(RESUME)},
};

const topic_entry TOPICS[] = {
    {"Equations",
     "With -q the equation is a curve over F_Q; without it, a polynomial in one variable that "
     "defines a number field. With no equation and no -f it is read from standard input. Options "
     "go anywhere, an equation may begin with a minus sign, and -- ends the options."},
    {"Places and divisors",
     "A place is a point (a,b) or (a:b:c), inf, or Place(g1, g2, ...), where these functions "
     "vanish. A divisor is an integer combination of places, div(g), zeros(g), poles(g) and the "
     "canonical divisor K. Write @FILE to read a divisor, a place, an element or a list from a "
     "file."},
    {"Exit status", "0 done, 2 input refused, 3 a limit reached, 1 anything else."},
    {NULL, NULL},
};

option_set options_of(command_id command)
{
    option_set own = COMMANDS[command].required | COMMANDS[command].optional;
    return own | GENERAL_OPTIONS | (command == CMD_BATCH ? 0 : FIELD_OPTIONS | OPTION(FORMAT));
}
