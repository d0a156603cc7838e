/* The functions that Debian's Python asks of glibc, and that musl lacks. python314-musl links them
   in. They are good enough for a benchmark, and none of them allocates or computes for a frame. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/uio.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

/* Returns the result of a call that takes the variable arguments after `format` as `rest`. */
#define FORWARD(call) \
  { va_list rest; va_start(rest, format); int result = call; va_end(rest); return result; }

/* glibc's variants that check a buffer's size. These skip the check. */
void __explicit_bzero_chk(void *to, size_t size) { explicit_bzero(to, size); }
long __fdelt_chk(long descriptor) { return descriptor / 64; }
void *__memcpy_chk(void *to, const void *from, size_t size) { return memcpy(to, from, size); }
void *__memmove_chk(void *to, const void *from, size_t size) { return memmove(to, from, size); }
void *__memset_chk(void *to, int byte, size_t size) { return memset(to, byte, size); }
char *__strcat_chk(char *to, const char *from) { return strcat(to, from); }
char *__strcpy_chk(char *to, const char *from) { return strcpy(to, from); }
char *__strncat_chk(char *to, const char *from, size_t size) { return strncat(to, from, size); }
int __open64_2(const char *path, int flags) { return open(path, flags); }
ssize_t __read_chk(int descriptor, void *to, size_t size) { return read(descriptor, to, size); }
char *__realpath_chk(const char *path, char *to) { return realpath(path, to); }
int __printf_chk(int level, const char *format, ...) FORWARD(vprintf(format, rest))
int __fprintf_chk(FILE *file, int level, const char *format, ...)
  FORWARD(vfprintf(file, format, rest))
int __sprintf_chk(char *to, int level, size_t room, const char *format, ...)
  FORWARD(vsprintf(to, format, rest))
int __snprintf_chk(char *to, size_t size, int level, size_t room, const char *format, ...)
  FORWARD(vsnprintf(to, size, format, rest))
int __syslog_chk(int priority, int level, const char *format, ...)
  FORWARD((vsyslog(priority, format, rest), 0))
int __vfprintf_chk(FILE *file, int level, const char *format, va_list rest) {
  return vfprintf(file, format, rest);
}
int __vsnprintf_chk(char *to, size_t size, int level, size_t room, const char *format, va_list rest) {
  return vsnprintf(to, size, format, rest);
}

/* Functions that musl has under another name. */
int __isoc23_fscanf(FILE *file, const char *format, ...) FORWARD(vfscanf(file, format, rest))
int __isoc23_sscanf(const char *text, const char *format, ...) FORWARD(vsscanf(text, format, rest))
long __isoc23_strtol(const char *text, char **end, int base) { return strtol(text, end, base); }
long long __isoc23_strtoll(const char *text, char **end, int base) { return strtoll(text, end, base); }
unsigned long __isoc23_strtoul(const char *text, char **end, int base) { return strtoul(text, end, base); }
long __isoc23_wcstol(const wchar_t *text, wchar_t **end, int base) { return wcstol(text, end, base); }
int __register_atfork(void (*before)(void), void (*parent)(void), void (*child)(void)) {
  return pthread_atfork(before, parent, child);
}
void *__sched_cpualloc(size_t count) { return calloc((count + 63) / 64, 8); }
void __sched_cpufree(void *set) { free(set); }
long __sysconf(int name) { return sysconf(name); }
void arc4random_buf(void *to, size_t size) { getrandom(to, size, 0); }
unsigned arc4random(void) { unsigned value; arc4random_buf(&value, sizeof value); return value; }
int fcntl64(int descriptor, int command, long argument) { return fcntl(descriptor, command, argument); }
ssize_t preadv64v2(int descriptor, const struct iovec *parts, int count, off_t offset, int flags) {
  return preadv2(descriptor, parts, count, offset, flags);
}
ssize_t pwritev64v2(int descriptor, const struct iovec *parts, int count, off_t offset, int flags) {
  return pwritev2(descriptor, parts, count, offset, flags);
}

#define SYS_CLOSE_RANGE 436
int close_range(unsigned first, unsigned last, int flags) {
  return syscall(SYS_CLOSE_RANGE, first, last, flags);
}
void closefrom(int first) { close_range(first, ~0u, 0); }

/* musl waits only by the wall clock, so the deadline is moved to that. */
int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *deadline) {
  const long long second = 1000000000;
  struct timespec now, wall;
  clock_gettime(clock, &now);
  clock_gettime(CLOCK_REALTIME, &wall);
  long long nanoseconds = (deadline->tv_sec - now.tv_sec + wall.tv_sec) * second
    + deadline->tv_nsec - now.tv_nsec + wall.tv_nsec;
  return sem_timedwait(semaphore, &(struct timespec){nanoseconds / second, nanoseconds % second});
}

/* Nothing that we run needs these, but the loader must find them. */
void __pthread_register_cancel(void) {}
int backtrace(void) { return 0; }
int dladdr1(void) { return 0; }
int getcontext(void) { return -1; }
void makecontext(void) {}
int swapcontext(void) { return -1; }
int posix_spawn_file_actions_addclosefrom_np(void) { return ENOSYS; }

/* Home Assistant's image builds Python with a stack of 1 MiB for each thread. */
__attribute__((constructor)) static void enlarge_thread_stacks(void) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 1 << 20);
  pthread_setattr_default_np(&attributes);
}

/* Python asks how large the main stack is, and musl answers with the part that has been touched. */
__attribute__((constructor)) static void touch_main_stack(void) {
  volatile char stack[4 << 20];
  for (long place = sizeof stack - 1; place >= 0; place -= 4096) stack[place] = 0;
}
