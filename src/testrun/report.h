// The results of a run of tests: a short summary for people, or TAP version 13.
#ifndef TESTRUN_REPORT_H
#define TESTRUN_REPORT_H

#include "testrun/failure.h"

typedef struct TestReport {
    Buffer *text;
    bool tap;
    size_t passed;
    size_t failed;
    size_t not_run;
    uint64_t t_states;
} TestReport;

void test_report_begin(TestReport *report, size_t test_count);

// `failure` is NULL for a test that passed.
void test_report_add(TestReport *report, const Test *test, uint64_t t_states,
                     const Failure *failure);

void test_report_end(TestReport *report);

#endif
