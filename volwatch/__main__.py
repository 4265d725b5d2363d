"""Where the `volwatch` process starts."""

from volwatch.garbage_collection import collect_less_often, share_one_arena


def launch() -> None:
    collect_less_often()
    share_one_arena()
    from volwatch.cli.main import main

    main(prog_name="volwatch")


if __name__ == "__main__":
    launch()
