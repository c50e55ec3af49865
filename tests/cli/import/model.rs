//! Writes small IFC files. Each method adds records, and returns the reference to the last.

use std::fmt::Write;

pub type Xyz = [f64; 3];

pub const X: Xyz = [1.0, 0.0, 0.0];
pub const Z: Xyz = [0.0, 0.0, 1.0];

/// All lengths are given in metres, and written in the model's unit.
pub struct Model {
    records: Vec<String>,
    schema: &'static str,
    metres_per_unit: f64,
    context: String,
    /// What every element is placed in.
    site: String,
}

impl Model {
    pub fn new() -> Self {
        Self::with("IFC4", 1.0, [0.0; 3], 0.0)
    }

    /// Its site is at `origin`, and turned by `degrees`.
    pub fn with(schema: &'static str, metres_per_unit: f64, origin: Xyz, degrees: f64) -> Self {
        let (context, site) = Default::default();
        let mut model = Self { records: Vec::new(), schema, metres_per_unit, context, site };
        let prefix = if metres_per_unit == 0.001 { ".MILLI." } else { "$" };
        let mut unit = model.add(format!("IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.)"));
        if metres_per_unit == 0.3048 {
            let factor = model.add(format!("IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.3048),{unit})"));
            let powers = model.add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)");
            unit =
                model.add(format!("IFCCONVERSIONBASEDUNIT({powers},.LENGTHUNIT.,'FOOT',{factor})"));
        }
        let (units, world) =
            (model.add(format!("IFCUNITASSIGNMENT(({unit}))")), model.axes([0.0; 3], Z, X));
        model.context =
            model.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{world},$)"));
        model.rooted("IFCPROJECT", "Test", &format!("$,$,$,({}),{units}", model.context));
        let (sin, cos) = degrees.to_radians().sin_cos();
        let site = model.axes(origin, Z, [cos, sin, 0.0]);
        model.site = model.add(format!("IFCLOCALPLACEMENT($,{site})"));
        model
    }

    pub fn text(&self) -> String {
        let mut text = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
             FILE_SCHEMA(('{}'));\nENDSEC;\nDATA;\n",
            self.schema
        );
        for (record, id) in self.records.iter().zip(1..) {
            writeln!(text, "#{id}={record};").unwrap();
        }
        text + "ENDSEC;\nEND-ISO-10303-21;\n"
    }

    pub fn add(&mut self, record: impl Into<String>) -> String {
        self.records.push(record.into());
        format!("#{}", self.records.len())
    }

    /// `rest` are the attributes after its description.
    pub fn rooted(&mut self, class: &str, name: &str, rest: &str) -> String {
        self.add(format!("{class}('{:022}',$,'{name}',$,{rest})", self.records.len()))
    }

    /// With no `items`, it has no shape.
    pub fn element(&mut self, class: &str, name: &str, kind: &str, items: &[String]) -> String {
        let shape = match items {
            [] => "$".to_owned(),
            _ => {
                let body = self.body(items);
                self.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"))
            }
        };
        let axes = self.axes([0.0; 3], Z, X);
        let placement = self.add(format!("IFCLOCALPLACEMENT({},{axes})", self.site));
        self.rooted(class, name, &format!("$,{placement},{shape},$,{kind}"))
    }

    pub fn aggregate(&mut self, whole: &str, parts: &[String]) {
        self.rooted("IFCRELAGGREGATES", "", &format!("{whole},({})", parts.join(",")));
    }

    pub fn open(&mut self, element: &str, solid: String) {
        let opening = self.element("IFCOPENINGELEMENT", "", "$", &[solid]);
        self.rooted("IFCRELVOIDSELEMENT", "", &format!("{element},{opening}"));
    }

    /// `profile` is swept by `depth` along `normal`, from `origin`. Its own x is along `x`.
    pub fn extrusion(
        &mut self,
        profile: &[[f64; 2]],
        [origin, normal, x]: [Xyz; 3],
        depth: f64,
    ) -> String {
        let points: Vec<_> = profile.iter().map(|corner| self.point(corner)).collect();
        let curve = self.add(format!("IFCPOLYLINE(({},{}))", points.join(","), points[0]));
        let profile = self.add(format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"));
        let (axes, up) = (self.axes(origin, normal, x), self.direction(Z));
        let depth = depth / self.metres_per_unit;
        self.add(format!("IFCEXTRUDEDAREASOLID({profile},{axes},{up},{depth:.9})"))
    }

    /// Upright, between two opposite corners.
    pub fn block(&mut self, [x, y, z]: Xyz, [far_x, far_y, top]: Xyz) -> String {
        let plan = [[x, y], [far_x, y], [far_x, far_y], [x, far_y]];
        self.extrusion(&plan, [[0.0, 0.0, z], Z, X], top - z)
    }

    /// A `section` in y and z, that runs from one x to another.
    pub fn along_x(&mut self, section: &[[f64; 2]], [from, to]: [f64; 2]) -> String {
        self.extrusion(section, [[from, 0.0, 0.0], X, [0.0, 1.0, 0.0]], to - from)
    }

    /// `solid`, less all that is on the side of a plane that its `normal` points to.
    pub fn clipped(&mut self, solid: &str, point: Xyz, normal: Xyz) -> String {
        let axes = self.axes(point, normal, [-normal[1], normal[0], 0.0]);
        let plane = self.add(format!("IFCPLANE({axes})"));
        let half = self.add(format!("IFCHALFSPACESOLID({plane},.F.)"));
        self.add(format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{solid},{half})"))
    }

    /// A copy of `solid`, moved to `origin` with its x along `x`.
    pub fn mapped(&mut self, solid: &str, origin: Xyz, x: Xyz) -> String {
        let (axes, body) = (self.axes([0.0; 3], Z, X), self.body(&[solid.to_owned()]));
        let source = self.add(format!("IFCREPRESENTATIONMAP({axes},{body})"));
        let [x, y, z] = [x, [-x[1], x[0], 0.0], Z].map(|axis| self.direction(axis));
        let origin = self.point(&origin);
        let target =
            self.add(format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D({x},{y},{origin},1.,{z})"));
        self.add(format!("IFCMAPPEDITEM({source},{target})"))
    }

    pub fn brep(&mut self, faces: &[Vec<Xyz>]) -> String {
        let face = |corners: &Vec<Xyz>| {
            let points: Vec<_> = corners.iter().map(|corner| self.point(corner)).collect();
            let ring = self.add(format!("IFCPOLYLOOP(({}))", points.join(",")));
            let bound = self.add(format!("IFCFACEOUTERBOUND({ring},.T.)"));
            self.add(format!("IFCFACE(({bound}))"))
        };
        let faces: Vec<_> = faces.iter().map(face).collect();
        let shell = self.add(format!("IFCCLOSEDSHELL(({}))", faces.join(",")));
        self.add(format!("IFCFACETEDBREP({shell})"))
    }

    /// Each of the `faces` must be convex.
    pub fn tessellation(&mut self, faces: &[Vec<Xyz>]) -> String {
        let (mut points, mut triangles) = (Vec::new(), Vec::new());
        for corners in faces {
            let first = points.len() + 1;
            points.extend(corners.iter().map(|corner| self.coordinates(corner)));
            triangles
                .extend((first + 1..points.len()).map(|at| format!("({first},{at},{})", at + 1)));
        }
        let list = self.add(format!("IFCCARTESIANPOINTLIST3D(({}))", points.join(",")));
        self.add(format!("IFCTRIANGULATEDFACESET({list},$,$,({}),$)", triangles.join(",")))
    }

    fn body(&mut self, items: &[String]) -> String {
        let first = &self.records[items[0][1..].parse::<usize>().unwrap() - 1];
        let kind = match first.split('(').next().unwrap() {
            "IFCMAPPEDITEM" => "MappedRepresentation",
            "IFCBOOLEANCLIPPINGRESULT" => "Clipping",
            "IFCFACETEDBREP" => "Brep",
            "IFCTRIANGULATEDFACESET" => "Tessellation",
            _ => "SweptSolid",
        };
        self.add(format!(
            "IFCSHAPEREPRESENTATION({},'Body','{kind}',({}))",
            self.context,
            items.join(",")
        ))
    }

    fn axes(&mut self, origin: Xyz, z: Xyz, x: Xyz) -> String {
        let (origin, z, x) = (self.point(&origin), self.direction(z), self.direction(x));
        self.add(format!("IFCAXIS2PLACEMENT3D({origin},{z},{x})"))
    }

    fn point(&mut self, point: &[f64]) -> String {
        self.add(format!("IFCCARTESIANPOINT({})", self.coordinates(point)))
    }

    fn direction(&mut self, [x, y, z]: Xyz) -> String {
        self.add(format!("IFCDIRECTION(({x:.12},{y:.12},{z:.12}))"))
    }

    fn coordinates(&self, point: &[f64]) -> String {
        let numbers: Vec<_> =
            point.iter().map(|at| format!("{:.9}", at / self.metres_per_unit)).collect();
        format!("({})", numbers.join(","))
    }
}
