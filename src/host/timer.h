// Measures and waits out real time, so that an emulated machine can run at its own clock rate.
#ifndef HOST_TIMER_H
#define HOST_TIMER_H

// Returns the seconds since an arbitrary moment. Setting the system's date does not affect it.
double timer_now(void);

// Waits for a positive number of seconds. A signal may end the wait early.
void timer_sleep(double seconds);

#endif
