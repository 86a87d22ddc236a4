/* Constants that are still being tuned. */
#ifndef TUNE
#define TUNE(name, value) (value)
#define LOG(...) ((void)0)
#endif
