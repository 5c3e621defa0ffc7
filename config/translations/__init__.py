"""The catalogs in locale/: keeping them in step with the source, and compiling them."""

from pathlib import Path

from config.cache import build_once, fingerprint


def compiled_catalogs(locale_dir: Path, cache_dir: Path) -> Path:
    """A folder for LOCALE_PATHS, compiled now if the catalogs have changed."""

    def build(target: Path) -> None:
        # Importing Babel would slow every start, and most starts compile nothing.
        from config.translations.compiler import compile_catalogs

        compile_catalogs(locale_dir, target)

    sources = [*locale_dir.glob("*/*.po"), *Path(__file__).parent.glob("*.py")]
    return build_once(cache_dir / f"locale-{fingerprint(sources)}", build)
