import sys

from treewright import refuse_clashes

if __name__ == "__main__":
    try:
        # `python -m` looks in the current folder first.
        refuse_clashes("treebank", "conversion", "parsing", "annotator", "api")
    except ImportError as error:
        sys.exit(f"error: {error}")

    from treewright.cli import main

    main()
