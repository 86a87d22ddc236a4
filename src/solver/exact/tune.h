#include <stdio.h>
#include <stdlib.h>
#ifndef TUNING
#define TUNE(name, value) (value)
#else
#define TUNE(name, value) (__extension__({ static double v_ = -1e300; if (v_ == -1e300) { const char *s_ = getenv(#name); v_ = s_ ? strtod(s_, 0) : (value); } v_; }))
#endif
