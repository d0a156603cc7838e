"""Speed and memory, measured on buses that are stubbed at the system calls."""
