from tests.fake_linux import linux

__all__ = ["linux"]
