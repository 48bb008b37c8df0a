/* x^5 in a third of the time that pow(x, 5) takes, and with its very bits. */
#pragma once

typedef double PowerFunction(double base, double exponent);

/* The function to use for an exponent that is known while compiling. */
PowerFunction *power_function(double exponent);
