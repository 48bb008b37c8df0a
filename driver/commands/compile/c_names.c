/* The names that the emitted function cannot have: is_free_c_name() of listing.h. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/compile/c_helpers.h"
#include "driver/commands/compile/listing.h"

/* Of C up to C23 and of GNU C, with the macros and the abs() that compilers define unasked. */
static const char keywords[] =
    " abs alignas alignof asm auto bool break case char const constexpr continue default do double "
    "else"
    " enum extern false float for goto i386 if inline int linux long main nullptr register restrict"
    " return short signed sizeof static static_assert struct switch thread_local true typedef"
    " typeof typeof_unqual union unix unsigned void volatile while ";

/* What <math.h> declares in ISO C, POSIX and by default in glibc. Each has variants: sinf, sinl. */
static const char math_names[] =
    " acos acosh acospi asin asinh asinpi atan atan2 atan2pi atanh atanpi canonicalize cbrt ceil"
    " compoundn copysign cos cosh cospi dadd ddiv dfma dmul double_t drem dsqrt dsub erf erfc exp"
    " exp10 exp10m1 exp2 exp2m1 expm1 fabs fadd fdim fdiv ffma finite float_t floor fma fmax"
    " fmaximum fmaximum_mag fmaximum_mag_num fmaximum_num fmin fminimum fminimum_mag"
    " fminimum_mag_num fminimum_num fmod fmul fpclassify frexp fromfp fromfpx fsqrt fsub gamma"
    " hypot ilogb iscanonical iseqsig isfinite isgreater isgreaterequal isinf isless islessequal"
    " islessgreater isnan isnormal issignaling issubnormal isunordered iszero j0 j1 jn ldexp lgamma"
    " llogb llrint llround log log10 log10p1 log1p log2 log2p1 logb logp1 lrint lround"
    " math_errhandling modf nan nearbyint nextafter nextdown nexttoward nextup pow pow10 pown powr"
    " remainder remquo rint rootn round roundeven rsqrt scalb scalbln scalbn signbit signgam"
    " significand sin sincos sinh sinpi sqrt tan tanh tanpi tgamma trunc ufromfp ufromfpx y0 y1 yn"
    " INFINITY MAXFLOAT NAN ";

/* What <fenv.h> declares, and then what <float.h> does after FLT_, DBL_ or LDBL_. They are listed
 * one by one, so that a name such as FE_stress stays free. */
static const char environment_names[] =
    " feclearexcept fedisableexcept feenableexcept fegetenv fegetexcept fegetexceptflag fegetmode"
    " fegetround feholdexcept femode_t fenv_t feraiseexcept fesetenv fesetexcept fesetexceptflag"
    " fesetmode fesetround fetestexcept fetestexceptflag feupdateenv fexcept_t DECIMAL_DIG"
    " FE_ALL_EXCEPT FE_DFL_ENV FE_DFL_MODE FE_DIVBYZERO FE_DOWNWARD FE_INEXACT FE_INVALID"
    " FE_NOMASK_ENV FE_OVERFLOW FE_TONEAREST FE_TOWARDZERO FE_UNDERFLOW FE_UPWARD ";
static const char limit_names[] =
    " DECIMAL_DIG DIG EPSILON EVAL_METHOD HAS_SUBNORM IS_IEC_60559 MANT_DIG MAX MAX_10_EXP MAX_EXP"
    " MIN MIN_10_EXP MIN_EXP NORM_MAX RADIX ROUNDS SNAN TRUE_MIN ";

static bool is_among(const char *names, const char *name, size_t length) {
    char *word = format_string(" %.*s ", (int)length, name);
    bool is_found = strstr(names, word);
    free(word);
    return is_found;
}

static bool is_math_name(const char *name) {
    static const char *const macros[] = {"M_", "FP_", "MATH_", "HUGE_VAL"};
    static const char *const endings[] = {"",    "f",   "l",    "_r",   "f_r", "l_r",
                                          "f16", "f32", "f32x", "f64x", "f64", "f128"};
    for (size_t i = 0; i < COUNT_OF(macros); i++)
        if (strncmp(name, macros[i], strlen(macros[i])) == 0)
            return true;
    for (size_t i = 0, length = strlen(name); i < COUNT_OF(endings); i++) {
        size_t ending = strlen(endings[i]);
        if (length > ending && strcmp(name + length - ending, endings[i]) == 0 &&
            is_among(math_names, name, length - ending))
            return true;
    }
    return false;
}

static bool is_limit_name(const char *name) {
    size_t prefix = strcspn(name, "_");
    return name[prefix] && is_among(" FLT DBL LDBL ", name, prefix) &&
           is_among(limit_names, name + prefix + 1, strlen(name + prefix + 1));
}

bool is_free_c_name(const char *name) {
    size_t length = strlen(name);
    return length > 0 && strspn(name, WORD_CHARACTERS) == length && !strchr("_0123456789", *name) &&
           !is_among(keywords, name, length) && !is_among(environment_names, name, length) &&
           !is_limit_name(name) && !is_math_name(name);
}
