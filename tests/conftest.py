def pytest_addoption(parser):
    parser.addoption("--designs", type=int, default=60, help="random designs to try")
