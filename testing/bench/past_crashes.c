/* Lets a campaign go on where a stack fails an assertion or makes a bad access, as if it had refused the message.
 * fuzzing.sh puts these functions in place of the harness's and of __assert_fail. */
#include <pidflo_fuzz.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

size_t location_part_of_stack(const char* message, size_t size, char* part);
void fail_assertion(void);

static jmp_buf refusal;
static unsigned long failed_assertions;
static unsigned long bad_accesses;

void fail_assertion(void) {
  ++failed_assertions;
  longjmp(refusal, 1);
}

static void on_bad_access(int signal_number) {
  (void)signal_number;
  ++bad_accesses;
  longjmp(refusal, 1);
}

static void print_counts(void) {
  printf("crashes: %lu failed assertions, %lu bad accesses\n", failed_assertions, bad_accesses);
}

size_t pidflo_fuzz_location_part(const char* message, size_t size, char* part) {
  static struct sigaction action;
  if (action.sa_handler == NULL) {
    action.sa_handler = on_bad_access;
    action.sa_flags = SA_NODEFER;
    sigaction(SIGSEGV, &action, NULL);
    atexit(print_counts);
  }
  if (setjmp(refusal) != 0) return 0;
  return location_part_of_stack(message, size, part);
}
