"""The history's files: how much is written, and what a crash leaves of them."""

import shutil

from tests.disk import issues, noise

from .test_history import push_out


async def test_a_graph_writes_little_however_full_the_history_is(matrix, disk):
    await push_out(matrix)
    sizes = []
    for number in range(110):
        disk.written.clear()
        await matrix.call("show_graph", values=[number + n / 7 for n in range(16)])
        await matrix.advance(1.1)
        sizes.append(sum(size for _, size in disk.written))
    assert 0 < min(sizes) <= max(sizes) < 8000
    assert len([*disk.path(matrix, ".earlier").iterdir()]) <= 101


async def test_the_same_content_again_adds_nothing_to_the_history(matrix, disk):
    for turn in range(4):
        disk.written.clear()
        await matrix.call("show_text", text=str(turn))
        await matrix.call("show_graph", values=[1, 2, 3])
        await matrix.advance(1.1)
    assert [path for path, _ in disk.written] == [disk.path(matrix)]


async def test_a_kill_at_any_moment_keeps_the_earlier_pictures(
    matrix, disk, www, tmp_path
):
    looks, moments = {}, []

    def keep_moment():
        moments.append((tmp_path / f"moment {len(moments)}", dict(looks)))
        shutil.copytree(disk.folder, moments[-1][0])

    for seed in 1, 2, 1, 3:
        (www / "a.gif").write_bytes(noise(seed))
        await matrix.show("show_image", path="www/a.gif")
        await matrix.advance(2)
        looks[matrix.value("text.content_code")] = matrix.pixels
        disk.on_change = keep_moment
    disk.on_change = lambda: None
    assert len(moments) >= 8
    for folder, earlier in moments:

        def go_back(folder=folder):
            disk.folder.rename(folder.with_suffix(".after"))
            folder.rename(disk.folder)

        await matrix.restart(go_back)
        assert issues(matrix.hass) == []
        for code, pixels in earlier.items():
            await matrix.set("text.content_code", code)
            await matrix.advance(0.5)
            assert matrix.pixels == pixels
