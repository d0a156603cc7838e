/* Stands in for the device nodes of the real rgpiod, into which it is preloaded.

   No real node is ever opened. Each becomes a connection to the socket that
   BOARD_SOCKET names, and board.py answers its ioctls. Without BOARD_SOCKET every call
   succeeds at once, which is the benchmark's bus that takes no time. */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

enum { OPEN = 1, CLOSE = 2, DESCRIPTORS = 1024 };

/* The path behind each descriptor that is a node, and "" for any other. */
static char paths[DESCRIPTORS][32];

static int is_node(int fd) { return fd >= 0 && fd < DESCRIPTORS && paths[fd][0]; }

/* Send a call to board.py. The bytes of its answer replace `data`. */
static int ask(int fd, uint32_t call, void *data, size_t size) {
  int32_t error = EIO;
  struct iovec out[] = {{&call, 4}, {data, size}}, in[] = {{&error, 4}, {data, size}};
  if (!getenv("BOARD_SOCKET")) return 0;
  if (writev(fd, out, 2) < 0 || readv(fd, in, 2) < 0) return -1;
  errno = error;
  return error ? -1 : 0;
}

static int open_node(const char *path) {
  struct sockaddr_un board = {AF_UNIX};
  int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0);
  snprintf(paths[fd], sizeof paths[fd], "%s", path);
  if (!getenv("BOARD_SOCKET")) return fd;
  /* The name is in the abstract namespace, so it follows a zero. */
  size_t length = strlen(strcpy(board.sun_path + 1, getenv("BOARD_SOCKET")));
  if (!connect(fd, (void *)&board, 3 + length) && !ask(fd, OPEN, paths[fd], strlen(path)))
    return fd;
  close(fd);
  return -1;
}

int open64(const char *path, int flags, ...) {
  if (!strncmp(path, "/dev/", 5)) return open_node(path);
  return syscall(SYS_openat, AT_FDCWD, path, flags, 0600);
}

int close(int fd) {
  if (is_node(fd)) {
    ask(fd, CLOSE, NULL, 0);
    paths[fd][0] = 0;
  }
  return syscall(SYS_close, fd);
}

static int smbus(int fd, struct i2c_smbus_ioctl_data *call) {
  /* The benchmark's chip is plain registers, with the id of a WB9900M. */
  static uint8_t registers[256 + I2C_SMBUS_BLOCK_MAX] = {0x00, 0x18, 0xD4, 0x1E};
  uint8_t *block = call->data->block, message[3 + I2C_SMBUS_BLOCK_MAX];
  if (!getenv("BOARD_SOCKET")) {
    if (call->read_write) memcpy(block + 1, registers + call->command, block[0]);
    else memcpy(registers + call->command, block + 1, block[0]);
    return 0;
  }
  message[0] = call->read_write;
  message[1] = call->command;
  memcpy(message + 2, block, 1 + I2C_SMBUS_BLOCK_MAX);
  int result = ask(fd, I2C_SMBUS, message, sizeof message);
  memcpy(block, message + 2, 1 + I2C_SMBUS_BLOCK_MAX);
  return result;
}

static int request_lines(int fd, struct gpio_v2_line_request *request) {
  int lines = open_node(paths[fd]);
  if (!ask(lines, GPIO_V2_GET_LINE_IOCTL, request, sizeof *request)) {
    request->fd = lines;
    return 0;
  }
  int error = errno;
  close(lines);
  errno = error;
  return -1;
}

/* Print the nanoseconds between two edges, whenever they are the fewest so far. */
static void time_edge(void) {
  static long long last, shortest = 1000000000;
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  long long now = time.tv_sec * 1000000000LL + time.tv_nsec;
  if (now - last < shortest) dprintf(STDOUT_FILENO, "edge %lld\n", shortest = now - last);
  last = now;
}

int ioctl(int fd, unsigned long call, ...) {
  va_list arguments;
  va_start(arguments, call);
  void *argument = va_arg(arguments, void *);
  va_end(arguments);
  if (!is_node(fd)) return syscall(SYS_ioctl, fd, call, argument);
  struct spi_ioc_transfer *transfer = argument;
  switch ((uint32_t)call) {
  case I2C_SLAVE:
    return ask(fd, call, &argument, 1);
  case I2C_FUNCS:
    *(uint32_t *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_I2C_BLOCK;
    return 0;
  case I2C_SMBUS:
    return smbus(fd, argument);
  case SPI_IOC_MESSAGE(1):
    return ask(fd, call, (void *)(uintptr_t)transfer->tx_buf, transfer->len);
  case GPIO_V2_GET_LINE_IOCTL:
    return request_lines(fd, argument);
  case GPIO_GET_CHIPINFO_IOCTL:
    *(struct gpiochip_info *)argument = (struct gpiochip_info){"", "pinctrl-bcm2711", 58};
    break;
  case GPIO_V2_LINE_SET_VALUES_IOCTL:
    time_edge();
  }
  return ask(fd, call, argument, _IOC_SIZE(call));
}
