using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using Tilegen;

static class Test {
    static void Equal<T>(T found, T wanted, string what = "") {
        if (!Equals(found, wanted)) throw new Exception($"{what}: {found} is not {wanted}");
    }

    static T Throws<T>(Action action) where T : Exception {
        try {
            action();
        } catch (T exception) {
            return exception;
        }
        throw new Exception($"no {typeof(T).Name} was thrown");
    }

    static ulong Golden(string name) => Convert.ToUInt64(System.Text.RegularExpressions.Regex.Match(
        File.ReadAllText("tests/golden/golden.h"), $@"world\({name}, 0x(\w+)").Groups[1].Value, 16);

    static ulong Mix(ulong hash, params Array[] arrays) {
        hash ^= 0xcbf29ce484222325;
        foreach (var array in arrays) {
            for (var i = 0; i < Buffer.ByteLength(array); i++) hash = (hash ^ Buffer.GetByte(array, i)) * 0x100000001b3;
        }
        return hash;
    }

    static ulong MixCells(ulong hash, Tiling tiling) => Mix(hash, tiling.Tiles(tiling.GetInfo().Rect));

    static Tileset PlainSet() => Tileset.Create(new TilesetDesc {
        Prototypes = new[] { new Prototype { Name = "a", Edges = "x" }, new Prototype { Name = "b", Edges = "x" } }
    });

    static void Collect() {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    public static void NoiseHasTheGoldenHash() {
        var grid = new Grid(-40, 1000003, 96, 96, 0.037);
        var hash = 0UL;
        for (var pattern = 0U; pattern <= Tg.NoiseWood; pattern++) {
            var desc = new NoiseDesc { Pattern = pattern, Seed = Tg.Seed("golden"), Bands = pattern == 0 ? 9U : 0, EdgeColours = pattern % 3 };
            var tiling = Tiling.CreateHashed(Tileset.CreateNoise(desc), new HashedDesc { Seed = 7 });
            float[] dy;
            var dx = tiling.Gradients(grid, out dy);
            hash = Mix(hash, tiling.Heights(grid), dx, dy);
        }
        Equal(hash, Golden("noise"));
    }

    public static void BoardsHaveTheGoldenHash() {
        var boards = new[] { "B3/S23", "B2/S345/C4", "B2/S013V", "R3,C0,M1,S24..,B26..,NM" }.Select((rule, i) =>
            Board.Create(new BoardDesc { Width = 45, Height = 20, Outside = (uint)i % 3, Rule = rule, Seed = 7, Fill = 0.5f })).ToArray();
        foreach (var board in boards) board.Step(5);
        Equal(MixCells(0, Board.Join(new JoinDesc { Columns = 2, Rows = 2, Tiles = boards, Seed = 7 }).Tiling()), Golden("boards"));
    }

    public static void LevelsHaveTheGoldenHash() {
        var levels = new[] { 0U, 1U }.Select(kind => Tiling.CreateMaze(new MazeDesc { Kind = kind, Seed = 7, Hazards = 0.3f, Chests = 0.2f })).ToList();
        foreach (var terms in new[] { null, new[] { new RiverTerm(1, 2), new RiverTerm(0.5f, -1) } }) {
            levels.Add(Tiling.CreateRiver(new RiverDesc { Seed = 7, Terms = terms, BarrierSpacing = 1, Trees = 99 }));
        }
        levels.Add(Tiling.CreateDungeon(new DungeonDesc { Seed = 7 }));
        levels.Add(Tiling.CreateRunner(5000000000, new RunnerDesc { Seed = 7, View = 200 }));
        var hash = 0UL;
        foreach (var level in levels) {
            foreach (var point in level.Points(new Grid(-1, -1, 2, 2, 1000))) hash = Mix(hash, new[] { point.X, point.Y, point.Kind, point.Id >> 11 });
            hash = MixCells(hash, level);
        }
        Equal(hash, Golden("levels"));
    }

    public static void SearchesAndBreedingHaveTheGoldenHashes() {
        var population = Population.Create(new PopulationDesc { Count = 4, Seed = 7 });
        population.Step();
        Equal(Mix(0, population.Save()), Golden("searches"));
        var first = Program.Breed(6, new BreedDesc { Seed = 7 });
        var all = first.Concat(Program.Breed(6, new BreedDesc { Seed = 8, Parents = new[] { first[1], first[4] } }));
        Equal(all.Aggregate(0UL, (hash, program) => Mix(hash, program.ValuesArray(new[] { 4.4 }, new[] { 5.3 }))), Golden("breeding"));
    }

    public static void StructsAreLaidOutAsTheCompilerSays() {
        Func<string, string> pascal = name => string.Concat(name.Split('_').Select(word => char.ToUpper(word[0]) + word.Substring(1)));
        var lines = File.ReadAllLines(Environment.GetCommandLineArgs()[1]);
        Equal(lines.Length > 500, true);
        foreach (var line in lines) {
            var words = line.Substring(3).Split('.', ' ');
            var library = typeof(Tiling).Assembly;
            var type = library.GetType("Tilegen.Raw" + pascal(words[0])) ?? library.GetType("Tilegen." + pascal(words[0]));
            var field = words.Length == 2 ? null : type.GetField(pascal(words[1])) ?? type.GetField(pascal(words[1]) + "0");
            Equal(words.Length == 2 ? Marshal.SizeOf(type) : (int)Marshal.OffsetOf(type, field.Name), int.Parse(words.Last()), line);
        }
    }

    public static void AProviderOutlivesItsNamesAndRunsOnThreads() {
        var context = Context.Create(new ContextDesc { Threads = 2 });
        var provider = Provider.Create(new ProviderDesc {
            Heights = (samples, heights) => {
                for (var i = 0; i < heights.Length; i++) heights[i] = samples.U[i] + 10 * samples.Prototypes[i];
            },
            Points = prototype => new[] { new TilePoint(0.25f, 0.5f, prototype) }
        }, context);
        var set = Tileset.Parse("tile a\ntile b", context).Attach(provider);
        var tiling = Tiling.CreateStored(set, new StoredDesc { Rect = new Rect(0, 0, 2, 1), Tiles = new uint[] { 0, 1 }, Wrap = Tg.WrapX | Tg.WrapY });
        provider.Dispose();
        set.Dispose();
        Collect();
        Equal(tiling.Heights(new Grid(0, 0, 512, 512, 0.5)).Select((height, i) => height == i % 2 * 0.5 + i / 2 % 2 * 10).All(same => same), true);
        Equal(string.Join(" ", tiling.Points(new Grid(0, 0, 2, 1, 1)).Select(point => 4 * point.X + point.Kind)), "1 6");
    }

    public static void CallbacksOfEveryOtherKind() {
        var row = new Rect(0, 0, 4, 1);
        Equal(string.Concat(Tiling.CreateSolved(PlainSet(), new SolveDesc { Rect = row, Weigh = (x, y, level, weights) => weights[x % 2] = 0 }).Tiles(row)), "1010");
        var pictures = new HashSet<string>();
        Tilegen.Regex.Parse("([ab]*|)*-").Enumerate(picture => !pictures.Add(string.Concat(picture.Tiles(row))), new PicturesDesc { Width = 4, Height = 1 });
        Equal(pictures.Count, 16);
        var scene = Tg.SceneParse("layer a program a.tp\nheight = a", new SceneDesc { Read = name => Encoding.UTF8.GetBytes($"{name.Length} + X") });
        Equal(scene.HeightAt(1, 0), 5f);
        Equal(Population.Create(new PopulationDesc { Count = 4, Fitness = (program, heights) => heights.Length }).GetInfo().BestFitness, 128.0 * 128);
    }

    // IL2CPP can only give C a static method that has this attribute.
    public static void CCallsOnlyMarkedStaticMethods() {
        var fields = typeof(Tiling).Assembly.GetType("Tilegen.Trampolines").GetFields(BindingFlags.Static | BindingFlags.NonPublic);
        var methods = fields.Select(field => field.GetValue(null)).OfType<Delegate>().Select(each => each.Method).ToList();
        Equal(methods.Count > 10, true);
        foreach (var method in methods) {
            Equal(method.IsStatic && method.GetCustomAttributes().Any(each => each.GetType().FullName == "AOT.MonoPInvokeCallbackAttribute"), true, method.Name);
        }
    }

    public static void MeshesAndStreaming() {
        var rock = Tg.RockMesh(new RockDesc { Steps = new[] { new RockStep { Kind = Tg.RockSubdivide } } });
        Equal($"{rock.Positions.Length / 3} {rock.Indices.Length / 3}", "42 80");
        Equal(ChunkWorld.Create(PlainSet()).Update(new[] { new Focus(8, 8, 1) }, 0, 16).Single().Rect, new Rect(0, 0, 16, 16));
    }

    public static void AGuidedWorldIsEditedAndSaved() {
        var tiles = Tileset.Parse("tile a\ntile b", Context.Create(new ContextDesc { Edition = 2 }));
        var inks = new[] { "a", "b" };
        var computed = new GuideDesc { Inks = inks, Bounds = new[] { 2.0 }, Program = Program.Parse("X") };
        var drawn = new GuideDesc { Inks = inks, Draw = (x, y, own) => { for (var i = 0; i < x.Length; i++) own[i] = (byte)(x[i] < 2 ? 1 : 2); } };
        var worlds = new[] { computed, drawn, computed }.Select(guide => ChunkWorld.Create(tiles, new ChunkWorldDesc { Guide = guide })).ToArray();
        worlds[0].Edit(new EditDesc { Cells = new[] { new Cell(0, 0, 0, 1) } });
        worlds[2].LoadEdits(worlds[0].SaveEdits());
        Collect();
        var row = new Rect(0, 0, 4, 1);
        Equal(string.Join(" ", worlds.Select(world => string.Concat(world.Region(row).Tiles(row)))), "1011 0011 1011");
    }

    public static void ErrorsAreExceptions() {
        var error = Throws<TilegenException>(() => Program.Parse("1 +\n sine(X)"));
        Equal($"{error.Status} {error.Line}:{error.Column}", $"{Tg.ESyntax} 2:2");
        Throws<ArgumentException>(() => Tiling.CreateStored(PlainSet(), new StoredDesc { Rect = new Rect(0, 0, 2, 2), Tiles = new uint[1] }));
        var failing = Provider.Create(new ProviderDesc { Heights = (samples, heights) => { throw new FormatException(); } });
        Throws<FormatException>(() => Tiling.CreateHashed(PlainSet().Attach(failing)).HeightAt(0, 0));
    }

    public static void HandlesGiveTheirMemoryBack() {
        var context = Context.Create();
        var before = context.GetInfo().MemoryUsed;
        var maze = Tiling.CreateMaze(null, context);
        using (var set = maze.GetInfo().Tileset) {
            maze.Dispose();
            Equal(set.GetInfo().TileCount, 16U);
        }
        Equal(context.GetInfo().MemoryUsed, before);
        Throws<ObjectDisposedException>(() => maze.GetInfo());
    }

    static void Main() {
        foreach (var test in typeof(Test).GetMethods(BindingFlags.Static | BindingFlags.Public)) {
            test.Invoke(null, null);
            Console.WriteLine($"ok {test.Name}");
        }
    }
}
